/** A column of a table that the report, the terminal and Markdown all show. */
export interface TextColumn<T> {
  title: string;
  cell: (row: T) => string;
  numeric?: boolean;
}
