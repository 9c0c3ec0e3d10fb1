// The equations with every switch on one of its branches, which makes them smooth.
import { isZero } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/key";
import type { Expression } from "../../symbolic/expression/tree";
import { fieldsOf, some } from "../../symbolic/expression/walk";
import { pivotsOf, solvedFor, withFields } from "../../symbolic/problem/explicit";
import { measure } from "../../symbolic/problem/measure";
import { atRest } from "../../symbolic/problem/rest";
import { frozen, isSeamless, nextSwitch, type Switch, switchOf } from "../../symbolic/problem/switches";
import { once, remembered } from "../../symbolic/remembered";
import { Formula } from "../evaluate/formula";
import { governingEquations } from "../model/blocks";
import { same } from "../model/fields";
import { type Tape, tapeOf } from "../taylor/tape";
import type { Evolution, Leg } from "./evolution";
import { phasesOf, sharpPlacesOf } from "./sharp";

/** A switch, with an argument that is smooth in this regime. */
export interface Watch extends Switch {
  /** The sign or the floor of the argument. */
  readonly state: number;
  /** Whether the equations jump there, and do not only bend. */
  readonly jumps: boolean;
}

/** Regimes are kept for when they come round again, up to this many. */
const MOST_REMEMBERED = 256;

export class Regime {
  private readonly rests = new Map<number, Regime | undefined>();

  /** By unknown. */
  readonly formulas = once(() =>
    governingEquations(this.evolution.problem).map((e) => new Formula(this.equations[e]!)),
  );

  readonly watched = once(() => this.watches.map(({ argument }) => new Formula(argument)));

  readonly triggers = once(() => {
    const formulas = [...this.equations, ...this.watches.map(({ argument }) => argument)];
    return sharpPlacesOf(
      formulas,
      this.isRegular ? pivotsOf(this.equations, this.evolution.highest) : [],
      this.evolution.highest,
    );
  });

  readonly phases = once(() => phasesOf(this.equations));

  /** Its outputs are the algebraic unknowns and the watches. Undefined where the equations are implicit. */
  readonly tape = once((): Tape | undefined => {
    const { evolution } = this;
    const solutions = this.isRegular && solvedFor(this.equations, evolution.highest);
    if (!solutions) return undefined;
    const { components, states } = evolution;
    const explicit = (e: Expression): Expression => withFields(e, solutions);
    return tapeOf(
      components.slice(0, states).map((_, c) => explicit(evolution.rateOf(c))),
      [...components.slice(states), ...this.watches.map(({ argument }) => argument)].map(explicit),
      (field) => evolution.placeOf(field).component,
    );
  });

  constructor(
    readonly evolution: Evolution,
    readonly equations: readonly Expression[],
    readonly watches: readonly Watch[],
    /** Whether the equations determine the highest derivatives. */
    private readonly isRegular: boolean,
  ) {}

  /** The regime in which an unknown of first order stays at 0, if that meets its equation. */
  withRest(u: number): Regime | undefined {
    return remembered(this.rests, u, () => {
      const { evolution } = this;
      if (evolution.orders[u] !== 1) return undefined;
      const equations = this.equations.map((equation) => atRest(equation, evolution.problem.unknowns[u]!));
      const met = equations.findIndex(
        (equation, e) =>
          isZero(equation) && fieldsOf(this.equations[e]!).some((field) => same(field, evolution.highest[u])),
      );
      if (met < 0) return undefined;
      return new Regime(evolution, equations.with(met, evolution.highest[u]!), this.watches, this.isRegular);
    });
  }
}

/** The regimes of one problem. */
export class Regimes {
  private readonly known = new Map<string, Regime>();
  private readonly jumping = new Set<string>();

  constructor(
    private readonly evolution: Evolution,
    private readonly isRegular = true,
  ) {
    some({ kind: "list", items: evolution.legs.flatMap(({ equations }) => equations) }, (node) => {
      if (node.kind === "call" && switchOf(node) && !isSeamless(node)) this.jumping.add(switchOf(node)!.key);
      return false;
    });
  }

  /** `stateOf` is asked about each switch that matters, the inner ones first. */
  of(leg: Leg, stateOf: (own: Switch) => number): Regime {
    const all: Expression = { kind: "list", items: leg.equations };
    const states = new Map<string, number>();
    const watches: Watch[] = [];
    for (let next; (next = nextSwitch(all, states, () => true));) {
      const own = { ...next, argument: frozen(next.argument, states) };
      const state = stateOf(own);
      states.set(own.key, state);
      if (!measure(own.argument).isConstant) watches.push({ ...own, state, jumps: this.jumping.has(own.key) });
    }
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    return remembered(this.known, `${expressionKey(all)} ${[...states.values()].join()}`, () => {
      const equations = states.size === 0 ? leg.equations : leg.equations.map((own) => frozen(own, states));
      return new Regime(this.evolution, equations, watches, this.isRegular);
    });
  }
}
