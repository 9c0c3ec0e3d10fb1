// npm run proofs: searches anew for the proofs of the built-in papers, and writes verify/papers/searches.json.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { paperClaims, paperNames } from "../../../src/verify/papers";
import { judgeClaim } from "../../../verify/claims/judge";
import type { SearchRecord } from "../../../verify/proof/record";

const lines = paperNames()
  .flatMap(paperClaims)
  .flatMap((claim) => {
    const record: SearchRecord = new Map();
    const searches = (): SearchRecord => record;
    const judged = judgeClaim({
      ...claim,
      searches,
      ...(claim.correction && { correction: { ...claim.correction, searches } }),
    });
    console.log(`${claim.id}: ${(judged.correction ?? judged).verdict}`);
    return record.size > 0 ? [`${JSON.stringify(claim.id)}: ${JSON.stringify(Object.fromEntries(record))}`] : [];
  });
writeFileSync(join(__dirname, "../../../verify/papers/searches.json"), `{\n${lines.join(",\n")}\n}\n`);
