/** All the rules for a certificate, in the order of the specification. */
import { scalarProductTerm } from "../arithmetic/symmetric.ts";
import type { ProvedOde, Row } from "../arithmetic/types.ts";
import { familyOf } from "../families.ts";
import type { Proved, ProvedSeries } from "../proved.ts";
import type { Certificate, Model, ModelCertificate, SeriesCertificate } from "../read/format.ts";
import { checkAudit } from "./audit.ts";
import { checkCombination } from "./combination.ts";
import { checkDominance } from "./dominance.ts";
import { checkExpected } from "./expected.ts";
import type { Demand } from "./independent.ts";
import { type Coefficient, checkInitial, constantTermOnly } from "./initial.ts";
import { checkCommonDenominator, checkLeadingCoefficient, kernelChecks } from "./kernel.ts";
import { checkLeastOde } from "./minimal.ts";
import { annihilatorsOf, checkConstantTerm, type Pair } from "./model.ts";
import { checkReducers } from "./reducers.ts";
import { checkRowShapes } from "./rows.ts";
import { replaySteps } from "./steps.ts";

/** Rules M1 to Q7. `root` is the place of the certificate in its file: "" for the whole. */
export function checkReductions(certificate: ModelCertificate, root: string, demand: Demand) {
  const { model, order, reducers } = certificate;
  const pair = familyOf(model).pair(model, `${root}/model`);
  checkConstantTerm(pair, `${root}/model`);
  const annihilators = annihilatorsOf(pair);
  const given = { ...annihilators, G: checkReducers(reducers, annihilators, `${root}/reducers`) };
  const leads = order && reducers ? checkDominance(order, reducers, given, root) : [];
  const rows = checkRowShapes(certificate.rows, leads, pair.k, `${root}/rows`);
  const parts = certificate.rows.map((row, b) => ({ row, path: `${root}/rows/${b}` }));
  demand({ phase: "quotients", given, parts });
  return { pair, rows };
}

/** Rules K1 to I5, if the ODE part is present. */
function checkOde(
  { model, common, ode, initial }: ModelCertificate,
  { pair, rows }: { pair: Pair; rows: readonly Row[] },
  root: string,
  demand: Demand,
): ProvedOde | undefined {
  if (!(common && ode && initial)) return undefined;
  const system = checkCommonDenominator(common, rows, `${root}/common`);
  checkLeadingCoefficient(ode, `${root}/ode`);
  demand(kernelChecks(ode, system, "K3", `${root}/ode`));
  const coefficient: Coefficient = model.family === undefined ? constantTermOnly : (n) => scalarProductTerm(pair, n);
  return { coefficients: ode, terms: checkInitial(initial, ode, coefficient, `${root}/initial`), system };
}

function checkModelCertificate(certificate: ModelCertificate, root: string, demand: Demand): ProvedSeries {
  const { model, order, steps } = certificate;
  const { pair, rows } = checkReductions(certificate, root, demand);
  const ode = checkOde(certificate, { pair, rows }, root, demand);
  const recurrence = steps && replaySteps(rows, steps, `${root}/steps`);
  const remark = order ? {} : ({ withoutDominance: true } as const);
  return { kind: "series", subject: { kind: "model", model }, rows, ode, recurrence, ...remark };
}

function checkEquations(certificate: SeriesCertificate, root: string, demand: Demand): ProvedSeries {
  if (certificate.kind === "model") return checkModelCertificate(certificate, root, demand);
  const operands = certificate.operands.map((operand, i) => checkSeries(operand, `${root}/operands/${i}`, demand));
  return checkCombination(certificate, operands, root, demand);
}

function checkSeries(certificate: SeriesCertificate, root: string, demand: Demand): ProvedSeries {
  const [series, { minimal }] = [checkEquations(certificate, root, demand), certificate];
  return minimal ? { ...series, minimal: checkLeastOde(minimal, series, `${root}/minimal`) } : series;
}

/** What the certificate proves, once every check that was demanded has passed. */
export function applyRules(certificate: Certificate, expected: Model | undefined, demand: Demand): Proved {
  const [series, root] = certificate.kind === "audit" ? [certificate.series, "/series"] : [certificate, ""];
  if (expected) checkExpected(series, expected, root);
  const proved = checkSeries(series, root, demand);
  return certificate.kind === "audit" ? checkAudit(certificate, proved) : proved;
}
