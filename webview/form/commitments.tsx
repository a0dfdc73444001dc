import type { WhatIf } from "../../src/extension/report/messages";
import type { ItemResult } from "../../src/result/analysis";
import { type CommitmentDraft, commitmentFault, draftOf } from "../../src/settings/commitment-drafts";
import { useReport } from "../context";
import { moneyColumn } from "../parts/cells";
import { Fold } from "../parts/section";
import { Table } from "../parts/table";
import { Button } from "../parts/toolkit";
import { CommitmentFields } from "./commitment";
import { Choice, TextField } from "./fields";

export interface FormProps {
  whatIf: WhatIf;
  /** Adds to the values that are tried. */
  change: (changes: WhatIf) => void;
}

export function useCommitmentDrafts(whatIf: WhatIf): readonly CommitmentDraft[] {
  const { commitments } = useReport().analysis.commitmentBasis;
  return whatIf.commitments ?? commitments.map(draftOf);
}

const FAULTS: Partial<Record<string, string>> = {
  name: "It needs a name that no other commitment of its term has",
  term: "The term must be a length such as 1 year or 18 months",
  discount: "Percent off must be above 0 and below 100",
};

function plainFault(fault: string | undefined): string | undefined {
  const [, key = ""] = /key "(\w+)"/.exec(fault ?? "") ?? [];
  return fault && `${FAULTS[key] ?? fault}. Until then this commitment is left out.`;
}

/** For a log that can't tell what a commitment could cover. It sets the same items for every commitment. */
function ItemPicker({ whatIf, change }: FormProps) {
  const { analysis, formats } = useReport();
  const drafts = useCommitmentDrafts(whatIf);
  const picked = drafts[0].covers ?? [];
  const toggle = (item: string, isPicked: boolean) => {
    const covers = isPicked ? [...picked, item] : picked.filter((each) => each !== item);
    change({ commitments: drafts.map((draft) => ({ ...draft, covers: covers.length > 0 ? covers : undefined })) });
  };
  const box = ({ item }: ItemResult) => (
    <label class="flag">
      <input
        type="checkbox"
        checked={picked.includes(item)}
        onChange={(event) => toggle(item, event.currentTarget.checked)}
      />
      {item}
    </label>
  );
  return (
    <Fold
      title="Pick the items that a commitment can cover"
      startsOpen={["unclearBill", "severalClouds"].includes(analysis.commitmentBasis.scope)}
    >
      <Table<ItemResult>
        label="Items that a commitment can cover"
        rows={analysis.items}
        textOf={({ item }) => item}
        columns={[{ title: "Item", cell: box }, moneyColumn(formats, "As you go", ({ payAsYouGo }) => payAsYouGo)]}
      />
    </Fold>
  );
}

function Basis({ whatIf, change }: FormProps) {
  const { scope, lookBackDays, usageKind } = useReport().analysis.commitmentBasis;
  return (
    <div class="fields wide">
      <TextField
        label="Days that stand for today"
        value={String(whatIf.lookBackDays ?? lookBackDays)}
        faultOf={(text) => (/^\s*[1-9]\d{0,4}\s*$/.test(text) ? undefined : "Type a whole number of days, such as 30.")}
        onChange={(text) => change({ lookBackDays: Number(text) })}
      />
      {(scope !== "other" || usageKind === "compute") && (
        <Choice
          label="Usage that counts"
          names={{ compute: "On-demand compute", all: "The whole bill" }}
          value={whatIf.usageKind ?? usageKind}
          onChange={(kind) => change({ usageKind: kind })}
        />
      )}
    </div>
  );
}

export function CommitmentList(props: FormProps) {
  const { whatIf, change } = props;
  const { scope } = useReport().analysis.commitmentBasis;
  const drafts = useCommitmentDrafts(whatIf);
  if (drafts.length === 0) return null;
  const set = (commitments: readonly CommitmentDraft[]) => change({ commitments });
  return (
    <>
      {drafts.map((draft, index) => (
        <CommitmentFields
          key={`${index} of ${drafts.length}`}
          draft={draft}
          number={index + 1}
          fault={plainFault(commitmentFault(drafts, index))}
          change={(changes) => set(drafts.with(index, { ...draft, ...changes }))}
          onRemove={() => set(drafts.toSpliced(index, 1))}
        />
      ))}
      <Basis {...props} />
      {scope !== "compute" && <ItemPicker {...props} />}
    </>
  );
}

export function AddCommitment({ whatIf, change }: FormProps) {
  const drafts = useCommitmentDrafts(whatIf);
  const add = () => {
    let number = drafts.length + 1;
    while (drafts.some(({ name }) => name === `Commitment ${number}`)) number++;
    change({ commitments: [...drafts, { name: `Commitment ${number}`, term: "1 year" }] });
  };
  return <Button onClick={add}>Add a commitment</Button>;
}
