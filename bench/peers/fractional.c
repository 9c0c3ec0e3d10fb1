/* The method of fractional.gp on arb_mat_approx_solve. Arguments: problem, digits, both degrees, then x and t of each point. */
#include "chebyshev.h"

enum { TERMS = 50 };

/* Whether the equation is Huxley's or Burgers', and whether g is exp(s) or 1 + s + s^4. */
static int huxley, exponential;

/* N[0] = N(u, u_x), N[1] = dN/du, N[2] = dN/du_x. */
static void nonlinear(arb_ptr N, const arb_t u, const arb_t ux) {
  if (!huxley) {
    arb_mul(N, u, ux, prec), arb_set(N + 1, ux), arb_set(N + 2, u);
    return;
  }
  arb_sub_si(N + 2, u, 1, prec);
  arb_mul(N, u, N + 2, prec);
  arb_mul_2exp_si(N + 1, N, 1);
  arb_addmul(N + 1, N + 2, N + 2, prec);
  arb_mul(N, N, N + 2, prec);
  arb_zero(N + 2);
}

/* At the n times s: the transposed Caputo matrix C, the solution's factor g, and h = D^(1/2) g + pi^2 g. */
static void time_tables(arb_mat_t C, arb_ptr g, arb_ptr h, arb_srcptr s, slong n) {
  arb_ptr t = _arb_vec_init(4), factor = t + 1, power = t + 2, c = t + 3;
  arb_mat_t V;
  arb_mat_init(V, n, n);
  for (slong j = 0; j < n; j++) arb_one(g + j);
  for (slong k = 1; k <= (exponential ? TERMS : FLINT_MAX(n, 4)); k++) {
    arb_set_d(t, k / 2.0 + 1), arb_gamma(factor, t, prec);
    arb_set_d(t, k / 2.0 + 0.5), arb_rgamma(t, t, prec), arb_mul(factor, factor, t, prec);
    if (exponential) arb_fac_ui(c, k, prec), arb_inv(c, c, prec);
    else arb_set_si(c, k == 1 || k == 4);
    for (slong j = 0; j < n; j++) {
      arb_pow_ui(power, s + j, k - 1, prec);
      arb_mul(t, power, factor, prec), arb_addmul(h + j, c, t, prec);
      arb_mul(power, power, s + j, prec), arb_addmul(g + j, c, power, prec);
      if (k <= n) arb_set(AT(C, k - 1, j), t), arb_set(AT(V, k - 1, j), power);
    }
  }
  arb_mat_approx_solve(C, V, C, prec);
  arb_const_pi(t, prec), arb_sqr(t, t, prec);
  _arb_vec_scalar_addmul(h, g, n, t, prec);
  arb_mat_clear(V), _arb_vec_clear(t, 4);
}

/* The solution's value at (argv[0], argv[1]), from its m by n inner values U and its initial values. */
static void evaluate(arb_t value, arb_srcptr x, arb_srcptr s, arb_srcptr start, arb_srcptr U, slong m, slong n, char **argv) {
  arb_ptr history = _arb_vec_init(n + 2), point = history + n + 1, profile = _arb_vec_init(m + 2);
  read_number(point, argv[1]), arb_sqrt(point, point, prec);
  for (slong i = 0; i < m; i++) {
    arb_set(history, start + i), _arb_vec_set(history + 1, U + i * n, n);
    interpolate(profile + i + 1, s, history, 1, n + 1, point);
  }
  read_number(point, argv[0]);
  interpolate(value, x, profile, 1, m + 2, point);
  _arb_vec_clear(history, n + 2), _arb_vec_clear(profile, m + 2);
}

static void work(arb_ptr values, int count, char **argv) {
  slong m = atol(argv[3]) - 1, n = atol(argv[4]);
  arb_ptr x = nodes(0, 1, m + 2), s = nodes(0, 1, n + 1), g = _arb_vec_init(2 * n), h = g + n, start = _arb_vec_init(m);
  arb_ptr U = _arb_vec_init(2 * m * n), source = U + m * n, N = _arb_vec_init(6), u = N + 3, ux = N + 4, slope = N + 5;
  arb_mat_t D[3], C, J, r;
  derivatives(D, x, m + 2, 2);
  arb_mat_init(C, n, n), arb_mat_init(J, m * n, m * n), arb_mat_init(r, m * n, 1);
  time_tables(C, g, h, s + 1, n);
  for (slong i = 0; i < m; i++) {
    arb_sin_cos_pi(start + i, slope, x + i + 1, prec);
    arb_const_pi(u, prec), arb_mul(slope, slope, u, prec);
    for (slong j = 0; j < n; j++) {
      arb_mul(u, g + j, start + i, prec), arb_mul(ux, g + j, slope, prec);
      nonlinear(N, u, ux);
      arb_addmul(N, h + j, start + i, prec);
      arb_set(source + i * n + j, N), arb_set(U + i * n + j, start + i);
    }
  }
  for (int step = 0; step < 30; step++) {
    arb_mat_zero(J);
    for (slong row = 0; row < m * n; row++) {
      slong i = row / n, j = row % n;
      arb_approx_dot(ux, NULL, 0, AT(D[1], i + 1, 1), 1, U + j, n, m, prec);
      nonlinear(N, U + row, ux);
      arb_approx_dot(N, N, 1, AT(D[2], i + 1, 1), 1, U + j, n, m, prec);
      for (slong k = 0; k < m; k++) {
        arb_neg(AT(J, row, k * n + j), AT(D[2], i + 1, k + 1));
        arb_addmul(AT(J, row, k * n + j), N + 2, AT(D[1], i + 1, k + 1), prec);
      }
      for (slong k = 0; k < n; k++) {
        arb_sub(u, U + i * n + k, start + i, prec), arb_addmul(N, u, AT(C, k, j), prec);
        arb_add(AT(J, row, i * n + k), AT(J, row, i * n + k), AT(C, k, j), prec);
      }
      arb_add(AT(J, row, row), AT(J, row, row), N + 1, prec);
      arb_sub(AT(r, row, 0), N, source + row, prec);
    }
    if (newton_step(U, J, r, atoi(argv[2]))) break;
  }
  for (int k = 0; k < count; k++) evaluate(values + k, x, s, start, U, m, n, argv + 5 + 2 * k);
  for (int k = 0; k < 3; k++) arb_mat_clear(D[k]);
  arb_mat_clear(C), arb_mat_clear(J), arb_mat_clear(r);
  _arb_vec_clear(x, m + 2), _arb_vec_clear(s, n + 1), _arb_vec_clear(g, 2 * n), _arb_vec_clear(start, m);
  _arb_vec_clear(U, 2 * m * n), _arb_vec_clear(N, 6);
}

int main(int argc, char **argv) {
  huxley = !strcmp(argv[1], "huxley");
  exponential = strcmp(argv[1], "frac-nonlinear-pde");
  prec = (atoi(argv[2]) + 25) * 3.322;
  repeat(work, (argc - 5) / 2, argv);
}
