// Finds the cell of a worksheet that a key or a paste goes to. It reads only the table, so it never waits.
(() => {
  const fieldsIn = element => [...element.querySelectorAll("[data-specimen]")];
  const isOpen = field => !field.readOnly;
  const columnsOf = table => [...table.querySelectorAll("th[data-column]")].map(heading => heading.dataset.column);
  const inColumn = (table, column) => [...table.querySelectorAll(`td [data-column="${CSS.escape(column)}"]`)];
  const openByColumn = table => columnsOf(table).flatMap(column => inColumn(table, column).filter(isOpen));

  const after = (fields, field, step) => {
    const index = fields.indexOf(field);
    return index < 0 ? undefined : fields[index + step];
  };

  /** The arrow keys also reach the cells of finished samples, to show their history. */
  const below = (table, field, step) => after(inColumn(table, field.dataset.column), field, step);
  const beside = (field, step) => after(fieldsIn(field.closest("tr")), field, step);

  /** Tab goes along the row, and then to the start of the next row. */
  const nextAcross = (table, field, step) => {
    const fields = fieldsIn(table).filter(other => isOpen(other) || other === field);
    return after(fields, field, step);
  };

  /** Enter goes down the column, and then to the top of the next column. */
  const nextDown = (table, field, step) => (isOpen(field) ? after(openByColumn(table), field, step) : undefined);

  /** The open cell of a column in the first row below a field's row. */
  const inNextRow = (table, field, column) => {
    const rowIndex = field.closest("tr").rowIndex;
    return inColumn(table, column).find(other => isOpen(other) && other.closest("tr").rowIndex > rowIndex);
  };

  /**
   * Where the work goes on: the first empty cell in or after the last column that has a reading. Inputs, and a column
   * that starts filled, are passed over if there are other columns.
   */
  const firstToFill = table => {
    const all = openByColumn(table);
    const usualColumn = all.find(field => field.dataset.value && field.dataset.number === "0")?.dataset.column;
    const readings = all.filter(field => field.dataset.row !== "0" && field.dataset.column !== usualColumn);
    const fields = readings.length > 0 ? readings : all;
    const lastColumn = fields.findLast(field => field.value)?.dataset.column;
    const start = fields.findIndex(field => field.dataset.column === lastColumn);
    return fields.slice(Math.max(start, 0)).find(field => !field.value);
  };

  const splitBlock = text => {
    const unquote = cell => cell.replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"')).trim();
    const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
    return lines.map(line => line.split("\t").map(unquote));
  };

  /**
   * Lays a pasted block over the table from a field. Returns { cells }, a list of { field, text }, or else { refusal },
   * the name of a message. An empty cell of the block changes nothing.
   */
  const placeBlock = (table, start, pasted) => {
    const allColumns = columnsOf(table);
    const columns = allColumns.slice(allColumns.indexOf(start.dataset.column));
    const startColumn = inColumn(table, start.dataset.column);
    const rows = startColumn.slice(startColumn.indexOf(start)).map(field => fieldsIn(field.closest("tr")));
    const block = splitBlock(pasted).map((line, row) =>
      line
        .map((text, index) => ({ text, field: rows[row]?.find(field => field.dataset.column === columns[index]) }))
        .filter(cell => cell.text),
    );

    // Headings would move every reading down by a row, to the next sample.
    const firstRow = block.find(line => line.length > 0) ?? [];
    const cells = block.flat();
    const isReading = ({ text }) => /^(=|N\.?P\.?|pan)$|[0-9](?![^(]*\))/i.test(text.normalize("NFKC"));
    const hasOnlyReadingsBelow = top => {
      const lower = cells.filter(cell => cell !== top && cell.field?.dataset.column === top.field?.dataset.column);
      return lower.length > 0 && lower.every(isReading);
    };
    const isHeading = top => !isReading(top) && (top.field?.hasAttribute("data-numbers") || hasOnlyReadingsBelow(top));
    if (cells.length > firstRow.length && firstRow.some(isHeading)) {
      return { refusal: "pasteHasHeadings" };
    }

    return cells.every(cell => cell.field && isOpen(cell.field)) ? { cells } : { refusal: "pasteTooLarge" };
  };

  const worksheetCursor = { fieldsIn, below, beside, nextAcross, nextDown, inNextRow, firstToFill, placeBlock };
  window.geolims = { ...window.geolims, worksheetCursor };
})();
