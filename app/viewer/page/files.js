// Files on their way to belpic, and from it to the browser's downloads.

import { request, send } from "./server.js";

/** @import { Screen } from "./state.js" */
/** @typedef {{ name: string, file?: File, isFolder?: boolean }} Given Without a file if it cannot be read. */

/**
 * @param {FileSystemDirectoryEntry} folder
 * @returns {Promise<FileSystemEntry[]>}
 */
async function entriesOf(folder) {
  const reader = folder.createReader();
  const all = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (some.length === 0) break;
    all.push(...some);
  }
  return all
    .filter(({ name }) => !name.startsWith("."))
    .sort((one, other) => one.name.localeCompare(other.name));
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Given[]>}
 */
async function filesIn(entry) {
  const name = entry.fullPath.slice(1);
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return new Promise((resolve) =>
      file.file(
        (found) => resolve([{ name, file: found }]),
        () => resolve([{ name }]),
      ),
    );
  }
  const inside = await Promise.all(
    (await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry))).map(filesIn),
  );
  return inside.length > 0 ? inside.flat() : [{ name, isFolder: true }];
}

/**
 * belpic hears the list first, so it can account for a file that then does not arrive.
 * @param {Given[]} files
 * @param {Screen} screen
 * @param {boolean} chosen
 */
async function upload(files, screen, chosen) {
  const drop = crypto.randomUUID();
  const finished = new AbortController();
  addEventListener(
    "pagehide",
    () => request("drop/end", { drop }, { method: "POST", keepalive: true }),
    finished,
  );
  const list = JSON.stringify(
    files.map(({ name, file, isFolder }) => ({ name, size: file?.size, isFolder })),
  );
  let { wanted } = await (
    await request("drop/begin", { drop, screen, chosen }, { method: "POST", body: list })
  ).json();
  for (const [index, { file }] of files.entries()) {
    if (file && index < wanted) {
      const sent = request("drop/file", { drop, index }, { method: "POST", body: file });
      ({ wanted } = await sent.then(
        (answer) => answer.json(),
        () => ({ wanted }),
      ));
    }
  }
  await send("drop/end", { drop });
  finished.abort();
}

/**
 * @param {DataTransfer} dropped
 * @param {Screen} screen
 */
export async function takeDrop(dropped, screen) {
  const found = [...dropped.items].flatMap((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return [filesIn(entry)];
    return file ? [Promise.resolve([{ name: file.name, file }])] : [];
  });
  await upload((await Promise.all(found)).flat(), screen, false);
}

/**
 * @param {HTMLInputElement} input
 * @param {Screen} screen
 */
export function takeChosen(input, screen) {
  const files = [...(input.files ?? [])].map((file) => ({ name: file.name, file }));
  input.value = "";
  return upload(files, screen, true);
}

/**
 * The browser does not tell whether it kept the file.
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  Object.assign(document.createElement("a"), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * @param {string} name
 * @param {string} route
 * @param {import("./server.js").Query} query
 */
export const downloadFrom = async (name, route, query) =>
  download(name, await (await request(route, query)).blob());
