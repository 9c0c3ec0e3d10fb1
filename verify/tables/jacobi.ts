import { each, type PrintedTable } from "./printed-table";

/**
 * As printed in Abd-Elhameed (2015), "Some algorithms for solving third-order boundary value problems using novel
 * operational matrices of generalized Jacobi polynomials".
 */
export const JACOBI_TABLES: readonly PrintedTable[] = [
  {
    table: "1",
    settings: { example: "jacobi-1", method: "gjgomm", measure: "maximum" },
    rows: [
      { degree: "4", note: "The paper labels this block N = 6." },
      { degree: "6", note: "The paper labels this block N = 8." },
      { degree: "8" },
      { degree: "10" },
    ],
    columns: each("epsilon", "1/16 1/32 1/64"),
    printed: [
      "1.178085e-5 5.74095e-6 2.75729e-6",
      "5.85275e-8 2.92206e-8 1.4547e-8",
      "2.1787e-10 1.08914e-10 5.44348e-11",
      "9.29451e-13 4.2065e-13 4.16049e-13",
    ],
  },
  {
    table: "2",
    settings: { example: "jacobi-1", method: "gjgomm", degree: "10", measure: "maximum" },
    columns: each("epsilon", "1/16 1/32 1/64"),
    printed: ["9.29e-13 4.21e-13 4.16e-13"],
  },
  {
    table: "3",
    settings: { example: "jacobi-2", method: "gjgomm", measure: "maximum" },
    columns: each("degree", "4 6 8 10"),
    printed: ["1.00234e-6 8.44313e-10 5.05134e-13 4.92184e-16"],
  },
  {
    table: "4",
    settings: {
      example: "jacobi-2",
      method: "gjgomm",
      degree: "10",
      measure: "maximum",
      note: "The column is headed GJCOMM but repeats the GJGOMM value of Table 3.",
    },
    printed: ["4.92e-16"],
  },
  {
    table: "5",
    settings: { example: "jacobi-3", method: "gjcomm", measure: "maximum" },
    rows: each("degree", "4 6 8 10 12 14 16 18"),
    columns: each("nodes", "legendre chebyshev-t chebyshev-u jacobi"),
    printed: [
      "2.90707e-6 9.51416e-6 2.38139e-6 9.11372e-6",
      "4.65553e-8 1.24401e-7 4.7414e-8 2.9277e-7",
      "1.00915e-9 2.32399e-9 1.04763e-9 9.28783e-9",
      "2.35921e-11 4.83599e-11 2.45888e-11 2.93654e-10",
      "5.75562e-13 9.36751e-13 5.82446e-13 9.14352e-12",
      "1.45994e-14 2.68674e-14 1.54876e-14 2.85716e-13",
      "4.44089e-16 7.77156e-16 4.996e-16 8.9373e-15",
      "2.22045e-16 1.66533e-16 2.22045e-16 4.44089e-16",
    ],
  },
  {
    table: "6",
    settings: {
      example: "jacobi-3",
      method: "gjcomm",
      degree: "18",
      measure: "point",
      nodes: "legendre",
      note: "The paper states neither N nor the nodes.",
    },
    columns: each("x", "0.2 0.4 0.6 0.8"),
    printed: ["4.6e-17 4.51e-17 1.39e-17 1.01e-16"],
  },
];
