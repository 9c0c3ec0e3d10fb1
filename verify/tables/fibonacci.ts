import { each, type PrintedTable } from "./printed-table";

/**
 * As printed in Abd-Elhameed et al. (2025), "Spectral collocation approach for solving the time-fractional
 * Kuramoto-Sivashinsky equation using the Fibonacci coefficient polynomials".
 */
export const FIBONACCI_TABLES: readonly PrintedTable[] = [
  {
    table: "1",
    settings: { example: "fibonacci-6.1", method: "fibonacci", degree: "6", measure: "maximum" },
    columns: each("gamma", "0.6 0.8 0.95"),
    printed: ["3.62647e-13 3.18499e-13 6.66482e-12"],
  },
  {
    table: "2",
    settings: { example: "fibonacci-6.1", method: "fibonacci", degree: "6" },
    rows: each("measure", "diagonal maximum"),
    columns: each("gamma", "0.3 0.5 0.6 0.7 0.75 0.95"),
    printed: [
      "1.15323e-12 3.58471e-13 6.72707e-13 8.95568e-13 2.65462e-13 3.4184e-13",
      "1.30037e-11 4.3144e-12 3.62647e-13 3.86266e-12 3.00833e-13 6.66482e-12",
    ],
  },
  {
    table: "3",
    settings: { example: "fibonacci-6.2", method: "fibonacci", degree: "5" },
    rows: each("gamma", "0.3 0.5 0.8"),
    columns: each("measure", "maximum l2"),
    printed: ["3.43691e-13 2.10446e-13", "6.39944e-13 3.35476e-13", "8.37401e-13 1.41058e-13"],
  },
  {
    table: "4",
    settings: { example: "fibonacci-6.2", method: "fibonacci", degree: "5", measure: "point", gamma: "0.9" },
    rows: each("y", "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9"),
    columns: each("t", "0.3 0.6 0.9"),
    printed: [
      "2.09825e-15 1.33865e-14 4.12812e-14",
      "5.53317e-15 1.22161e-14 4.79746e-14",
      "1.13182e-14 8.58992e-15 2.52957e-14",
      "1.67923e-14 3.99377e-15 1.04227e-14",
      "2.25354e-14 4.44384e-16 4.88908e-14",
      "2.8438e-14 3.88936e-15 8.42889e-14",
      "3.39674e-14 5.71309e-15 1.13609e-13",
      "3.84362e-14 5.39347e-15 1.34909e-13",
      "4.1266e-14 2.47014e-15 1.45858e-13",
    ],
  },
  {
    table: "5",
    settings: { example: "fibonacci-6.3", method: "fibonacci", gamma: "0.9" },
    rows: each("degree", "3 4 5 6 7 8"),
    columns: each("measure", "diagonal maximum"),
    printed: [
      "1.57152e-3 4.371e3",
      "3.1497e-4 7.60422e-4",
      "4.70058e-5 1.09901e-4",
      "4.44165e-6 9.87333e-6",
      "3.52031e-7 7.72464e-7",
      "2.20649e-8 4.71035e-8",
    ],
  },
  {
    table: "6",
    settings: { example: "fibonacci-6.3", method: "fibonacci", measure: "point", gamma: "0.4" },
    rows: each("y t", "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9"),
    columns: each("degree", "5 6 7 8"),
    printed: [
      "9.80291e-8 6.19331e-9 6.09922e-10 1.49565e-11",
      "1.29712e-6 9.37314e-8 8.17104e-9 4.16195e-10",
      "5.4043e-6 4.23511e-7 3.475e-8 1.92459e-9",
      "1.38087e-5 1.14117e-6 9.07976e-8 5.2277e-9",
      "2.62349e-5 2.26186e-6 1.77311e-7 1.04782e-8",
      "3.95184e-5 3.55522e-6 2.78133e-7 1.68099e-8",
      "4.71227e-5 4.45028e-6 3.52586e-7 2.18678e-8",
      "4.10576e-5 4.10235e-6 3.3476e-7 2.15263e-8",
      "1.8921e-5 2.01446e-6 1.72181e-7 1.16294e-8",
    ],
  },
  {
    table: "7",
    settings: { example: "fibonacci-6.4", method: "fibonacci", degree: "8", measure: "maximum" },
    columns: each("gamma", "0.5 0.6 0.7 0.8"),
    printed: ["6.3895e-4 6.3453e-4 6.2912e-4 2.2778e-4"],
  },
  {
    table: "8",
    settings: { example: "fibonacci-6.4", method: "fibonacci", degree: "8", measure: "point", gamma: "0.9" },
    rows: each("y", "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9"),
    columns: each("t", "0.1 0.4 0.7"),
    printed: [
      "1.3909e-7 1.46229e-6 2.44068e-5",
      "2.64524e-7 2.96519e-6 4.92949e-5",
      "3.64236e-7 4.37193e-6 7.23941e-5",
      "4.28438e-7 5.52204e-6 9.10903e-5",
      "4.50822e-7 6.26114e-6 1.02895e-4",
      "4.29164e-7 6.44585e-6 1.05535e-4",
      "3.6552e-7 5.94869e-6 9.70369e-5",
      "2.66e-7 4.67173e-6 7.59479e-5",
      "1.40213e-7 2.61134e-6 4.23392e-5",
    ],
  },
];
