import { each, type PrintedTable } from "./printed-table";

/**
 * As printed in Youssri, Abd-Elhameed and Sayed (2022), "Generalized Lucas tau method for the numerical treatment of
 * the one and two-dimensional partial differential heat equation".
 */
export const LUCAS_TABLES: readonly PrintedTable[] = [
  {
    table: "1",
    settings: {
      example: "lucas-5",
      method: "gltm",
      measure: "maximum",
      family: "lucas(1,1)",
      note: "The paper does not state a and b, which cannot affect the result.",
    },
    rows: each("degree", "2 6"),
    columns: each("t", "0.1 0.3 0.5 0.7 0.9 1"),
    printed: ["3.54e-16 3.33e-16 3.89e-16 5.00e-16 0 0", "9.22e-12 1.57e-11 2.23e-11 3.17e-11 4.40e-11 5.05e-11"],
  },
  {
    table: "2",
    settings: { example: "lucas-5", method: "gltm", degree: "4", measure: "maximum", family: "lucas(1,1)" },
    columns: each("t", "0.1 0.3 0.5 0.7 0.9 1"),
    printed: ["4.71e-13 4.55e-13 4.45e-13 4.33e-13 4.16e-13 4.08e-13"],
  },
  {
    table: "3",
    settings: { example: "lucas-6", method: "gltm", degree: "4", measure: "maximum" },
    rows: each("t", "0.1 0.3 0.5 0.7 0.9 1"),
    columns: each("family", "lucas(1/2,1) lucas(1,1)"),
    printed: [
      "1.34e-10 1.19e-12",
      "1.55e-10 1.24e-12",
      "1.79e-10 1.25e-12",
      "1.04e-10 1.21e-12",
      "2.40e-10 1.12e-12",
      "2.60e-10 1.05e-12",
    ],
  },
  {
    table: "4",
    settings: { example: "lucas-7", method: "gltm", degree: "4", measure: "maximum" },
    rows: each("t", "0.1 0.3 0.5 0.7 0.9 1"),
    columns: each("family", "lucas(1/2,1) lucas(1,1) lucas(3,1)"),
    printed: [
      "5.06e-5 4.29e-8 3.87e-10",
      "5.43e-5 4.47e-8 3.86e-10",
      "5.87e-5 4.37e-8 5.76e-10",
      "6.39e-5 4.21e-8 6.53e-10",
      "6.97e-5 3.70e-8 7.69e-10",
      "7.29e-5 3.36e-8 8.52e-10",
    ],
  },
  {
    table: "5",
    settings: {
      example: "lucas-7",
      method: "gltm",
      measure: "maximum",
      family: "lucas(1,1)",
      note: "The table names no time, so this is the maximum over x and t, as in the paper's eq. 55.",
    },
    columns: each("degree", "5 10"),
    printed: ["4.0e-8 1.5e-4"],
  },
  {
    table: "6",
    settings: { example: "lucas-7", method: "gltm", degree: "2", measure: "maximum", family: "lucas(1,1)" },
    columns: each("t", "0.1 0.3 0.5 0.7 0.9 1"),
    printed: ["9.49e-14 0 0 0 5.68e-14 8.53e-14"],
  },
  {
    table: "7",
    settings: {
      example: "lucas-8b",
      method: "gltm",
      degree: "4",
      measure: "maximum",
      note: "The paper's solution does not fit its equation; a source is added so that it does.",
    },
    rows: each("t", "0.1 0.3 0.5 0.7 0.9 1"),
    columns: each("family", "lucas(1/2,1) lucas(1,1) lucas(3,1)"),
    printed: [
      "1.96e-13 1.73e-13 2.89e-14",
      "1.94e-13 1.73e-13 9.24e-15",
      "1.98e-13 1.74e-13 4.07e-14",
      "2.00e-13 1.74e-13 4.51e-14",
      "1.87e-13 1.74e-13 1.94e-14",
      "1.89e-13 1.74e-13 0",
    ],
  },
  {
    table: "8",
    settings: {
      example: "lucas-9",
      method: "glcm",
      degree: "8",
      measure: "point",
      T: "4",
      note: "The paper states neither M nor T.",
    },
    rows: each("x y", "pi/4 pi/2 3*pi/4"),
    columns: each("t", "1 2 3 4"),
    printed: [
      "6.94097e-6 1.88675e-5 2.63317e-5 3.11073e-5",
      "1.22752e-3 3.33673e-3 4.65679e-3 5.50135e-3",
      "1.49306e-2 4.05855e-2 5.66416e-2 6.69141e-2",
    ],
  },
];
