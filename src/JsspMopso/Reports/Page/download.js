// The picked schedule as the CSV file that the tool would write. Its fields come ready made, as PackedCsv packs them.

function csvColumns(index) {
  const bytes = Uint8Array.from(atob(data.solutions[index].csv), character => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function downloadCsv(index) {
  const [first, own] = await Promise.all([0, index].map(csvColumns));
  const columns = own.map(column => Array.isArray(column) ? column : first[column]);
  const lines = columns[0].map((_, row) => `${columns.map(column => column[row]).join(",")}\r\n`);

  // Without a byte-order mark, Excel reads UTF-8 as the local code page.
  const file = new Blob(["\uFEFF", ...lines], { type: "text/csv" });
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: `schedule-${index + 1}.csv` }).click();
}
