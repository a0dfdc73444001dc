import { splitCurrency } from "../cells/currency";
import { keyOf } from "../header";
import type { ExportFormat } from "../layout";
import { isTotal } from "../total-labels";

const isTotalColumn = (name: string) => isTotal(splitCurrency(name).name);
const GROUPINGS = ["service", "usagetype", "linkedaccount", "linkedaccountname", "region", "instancetype"];

export const awsCostExplorer: ExportFormat = {
  id: "aws-cost-explorer",
  title: "AWS Cost Explorer",
  recognizes({ names: [first = "", ...rest] }) {
    const items = rest.filter(Boolean);
    if (items.length === 0 || !items.every((name) => splitCurrency(name).currency && name.endsWith(")"))) return false;
    // "Service, Cost ($)" is a plain table with no dates.
    if (items.some((name) => keyOf(splitCurrency(name).name) === "cost")) return false;
    return items.length > 1 && (items.some(isTotalColumn) || GROUPINGS.includes(keyOf(first)));
  },
  columns: ({ names }) => ({
    time: 0,
    items: [],
    costs: [],
    wide: names.flatMap((name, column) => {
      if (column === 0 || !name) return [];
      const item = splitCurrency(name).name;
      return {
        column,
        item,
        leftOut: isTotalColumn(name) ? "total column" : keyOf(item) === "tax" ? "not usage: Tax" : undefined,
      };
    }),
  }),
};
