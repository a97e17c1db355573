// Waits for a card and greets its holder. Usage: npm ci && node read_card.js [TEST-ROOT]
import process from "node:process";
import koffi from "koffi";

const library = koffi.load("libbelpic.so.1");
const free = library.func("void belpic_free(void*)");
koffi.disposable("Text", "str", free);
const openCard = library.func("int belpic_open_card(str, int, _Out_ void**, _Out_ Text*)");
const read = library.func("int belpic_read(void*, str, str, str, int, _Out_ Text*)");

/** Returns the function's JSON, parsed. It runs on another thread, since a card is slow. */
const call = (action, ...values) =>
  new Promise((resolve, reject) => {
    const text = [null];
    action.async(...values, text, (error, status) =>
      error || status !== 0 ? reject(error ?? new Error(text[0])) : resolve(JSON.parse(text[0])),
    );
  });

const card = [null];
try {
  await call(openCard, null, 30000, card);
  const { verified, identity } = await call(read, card[0], process.argv[2] ?? null, null, null, 0);
  if (!verified) throw new Error("This card is not genuine, or not valid today.");
  console.log(`Hello, ${identity.firstnames} ${identity.surname}.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  free(card[0]);
}
