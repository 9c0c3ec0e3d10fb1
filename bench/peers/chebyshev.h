/* What ode.c and fractional.c share. Arb serves as plain floating point: only the midpoints count. */
#include <arb_mat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define AT arb_mat_entry

static slong prec;

/* Reads "0.25" or "1/3". */
static void read_number(arb_t x, const char *text) {
  long p, q;
  if (sscanf(text, "%ld/%ld", &p, &q) == 2) {
    arb_set_si(x, p);
    arb_div_si(x, x, q, prec);
  } else {
    arb_set_str(x, text, prec);
  }
}

/* The n Chebyshev points of [a, b], ends included. */
static arb_ptr nodes(slong a, slong b, slong n) {
  arb_ptr x = _arb_vec_init(n);
  for (slong i = 0; i < n; i++) {
    arb_set_si(x + i, i);
    arb_div_si(x + i, x + i, n - 1, prec);
    arb_cos_pi(x + i, x + i, prec);
    arb_mul_si(x + i, x + i, a - b, prec);
    arb_add_si(x + i, x + i, a + b, prec);
    arb_mul_2exp_si(x + i, x + i, -1);
  }
  return x;
}

static double weight(slong i, slong n) { return (i % 2 ? -1 : 1) * (i == 0 || i == n - 1 ? 0.5 : 1); }

/* D[0] = I, D[1], ... D[order] on the nodes, each from the one before in O(n^2) (Welfert, 1997). */
static void derivatives(arb_mat_t *D, arb_srcptr x, slong n, int order) {
  arb_t z;
  arb_init(z);
  for (int k = 0; k <= order; k++) arb_mat_init(D[k], n, n);
  arb_mat_one(D[0]);
  for (int k = 1; k <= order; k++)
    for (slong i = 0; i < n; i++)
      for (slong j = 0; j < n; j++) {
        if (i == j) continue;
        arb_ptr entry = AT(D[k], i, j);
        arb_set_d(entry, weight(j, n) / weight(i, n));
        arb_mul(entry, entry, AT(D[k - 1], i, i), prec);
        arb_sub(entry, entry, AT(D[k - 1], i, j), prec);
        arb_mul_si(entry, entry, k, prec);
        arb_sub(z, x + i, x + j, prec);
        arb_div(entry, entry, z, prec);
        arb_sub(AT(D[k], i, i), AT(D[k], i, i), entry, prec);
      }
  arb_clear(z);
}

/* The barycentric formula, for values that lie `step` apart. The point must be an end or no node. */
static void interpolate(arb_t value, arb_srcptr x, arb_srcptr y, slong step, slong n, const arb_t point) {
  if (arb_equal(point, x + n - 1)) return arb_set(value, y + (n - 1) * step);
  arb_ptr t = _arb_vec_init(3);
  arb_zero(value);
  for (slong i = 0; i < n; i++) {
    arb_set_d(t, weight(i, n));
    arb_sub(t + 1, point, x + i, prec);
    arb_div(t, t, t + 1, prec);
    arb_addmul(value, t, y + i * step, prec);
    arb_add(t + 2, t + 2, t, prec);
  }
  arb_div(value, value, t + 2, prec);
  _arb_vec_clear(t, 3);
}

/* y -= J^-1 r. True if the step was below 10^(-digits/2), so that the next would be below 10^-digits. */
static int newton_step(arb_ptr y, const arb_mat_t J, arb_mat_t r, int digits) {
  int done = 1;
  if (!arb_mat_approx_solve(r, J, r, prec)) exit(1);
  for (slong i = 0; i < arb_mat_nrows(r); i++) {
    arb_sub(y + i, y + i, AT(r, i, 0), prec);
    arb_get_mid_arb(y + i, y + i);
    if (arf_cmpabs_2exp_si(arb_midref(AT(r, i, 0)), -digits * 1661 / 1000) > 0) done = 0;
  }
  return done;
}

/* Prints the CPU seconds and the values of each run: up to 500 runs, while they have taken under 3 s. */
static void repeat(void (*work)(arb_ptr, int, char **), int count, char **argv) {
  arb_ptr values = _arb_vec_init(count);
  for (int run = 0; run < 500 && clock() < 3 * CLOCKS_PER_SEC; run++) {
    clock_t start = clock();
    work(values, count, argv);
    printf("%g", (double)(clock() - start) / CLOCKS_PER_SEC);
    for (int k = 0; k < count; k++) {
      arb_get_mid_arb(values + k, values + k);
      putchar(' ');
      arb_printn(values + k, prec * 0.3, ARB_STR_NO_RADIUS);
    }
    putchar('\n');
  }
}
