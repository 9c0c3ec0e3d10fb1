/* The method of ode.gp on arb_mat_approx_solve. Arguments: problem, digits, degree, points... */
#include "chebyshev.h"

enum problem { BRATU, BLASIUS, AIRY };

/* The residual r, and its gradient g in u = (y, y', ...), at node i of n; the conditions replace the outer rows.
   Returns the node at which u is taken. */
static slong equation(arb_t r, arb_ptr g, enum problem p, arb_srcptr x, arb_mat_t *u, slong i, slong n) {
  _arb_vec_zero(g, 4);
  if (i == 0 || i == n - 1 || (p == BLASIUS && i == 1)) {
    slong node = i == n - 1 ? i : 0;
    arb_one(g + (p == BLASIUS && i > 0));
    if (p == AIRY && i > 0) read_number(g + 1, "1/100");
    arb_set_si(r, -(p == AIRY || (p == BLASIUS && i == n - 1)));
    for (int k = 0; k < 2; k++) arb_addmul(r, g + k, AT(u[k], node, 0), prec);
    return node;
  }
  if (p == BRATU) {
    arb_exp(g, AT(u[0], i, 0), prec);
    arb_one(g + 2);
    arb_add(r, AT(u[2], i, 0), g, prec);
  } else if (p == BLASIUS) {
    arb_mul_2exp_si(g, AT(u[2], i, 0), -1);
    arb_mul_2exp_si(g + 2, AT(u[0], i, 0), -1);
    arb_one(g + 3);
    arb_set(r, AT(u[3], i, 0));
    arb_addmul(r, g, AT(u[0], i, 0), prec);
  } else {
    arb_neg(g, x + i);
    read_number(g + 2, "1/10000");
    arb_mul(r, g, AT(u[0], i, 0), prec);
    arb_addmul(r, g + 2, AT(u[2], i, 0), prec);
  }
  return i;
}

static void work(arb_ptr values, int count, char **argv) {
  enum problem p = !strcmp(argv[1], "bratu") ? BRATU : !strcmp(argv[1], "ode-falkner-skan") ? BLASIUS : AIRY;
  int order = p == BLASIUS ? 3 : 2;
  slong n = atol(argv[3]) + 1;
  arb_ptr x = nodes(p == AIRY ? -1 : 0, p == BLASIUS ? 10 : 1, n), g = _arb_vec_init(4);
  arb_mat_t D[4], u[4], J, r;
  derivatives(D, x, n, order);
  for (int k = 0; k <= order; k++) arb_mat_init(u[k], n, 1);
  arb_mat_init(J, n, n);
  arb_mat_init(r, n, 1);
  arb_ptr y = u[0]->entries;
  for (slong i = 0; p == BLASIUS && i < n; i++) {
    arb_neg(y + i, x + i);
    arb_expm1(y + i, y + i, prec);
    arb_add(y + i, y + i, x + i, prec);
  }
  for (int step = 0; step < 30; step++) {
    for (int k = 1; k <= order; k++) arb_mat_approx_mul(u[k], D[k], u[0], prec);
    arb_mat_zero(J);
    for (slong i = 0; i < n; i++) {
      slong node = equation(AT(r, i, 0), g, p, x, u, i, n);
      for (int k = 0; k <= order; k++)
        if (!arb_is_zero(g + k)) _arb_vec_scalar_addmul(AT(J, i, 0), AT(D[k], node, 0), n, g + k, prec);
    }
    if (newton_step(y, J, r, atoi(argv[2])) || p == AIRY) break;
  }
  for (int k = 0; k < count; k++) {
    read_number(g, argv[4 + k]);
    interpolate(values + k, x, y, 1, n, g);
  }
  for (int k = 0; k <= order; k++) arb_mat_clear(D[k]), arb_mat_clear(u[k]);
  arb_mat_clear(J), arb_mat_clear(r), _arb_vec_clear(x, n), _arb_vec_clear(g, 4);
}

int main(int argc, char **argv) {
  prec = (atoi(argv[2]) + 20) * 3.322;
  repeat(work, argc - 4, argv);
}
