// The page only carries: the server's nonce to the card, and the card's answer to the server.

const viewer = document.documentElement.dataset.viewer;

/** @param {string} text */
const say = (text) => document.getElementById("outcome")?.replaceChildren(text);

/**
 * @param {string} route
 * @param {unknown} answer
 */
const askServer = async (route, answer = null) =>
  (await fetch(route, { method: "POST", body: JSON.stringify(answer) })).text();

/**
 * @param {string} route
 * @param {RequestInit} request
 */
async function askCard(route, request = {}) {
  const response = await fetch(`${viewer}/v1/${route}`, request).catch(() => {
    throw new Error("belpic view is not running, or does not allow this site");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(`${answer.message} (${answer.status})`);
  return answer;
}

/**
 * @param {string} button
 * @param {(nonce: string) => Promise<string>} action
 */
const offer = (button, action) =>
  document.getElementById(button)?.addEventListener("click", () => {
    say("Waiting for the card...");
    askServer("nonce")
      .then(action)
      .then(say, (error) => say(`Not done: ${error.message}.`));
  });

offer("read", async (nonce) => {
  const { proof } = await askCard(`card?challenge=${encodeURIComponent(nonce)}`);
  return askServer("proof", proof);
});

offer("log-in", async (challengeNonce) => {
  const token = await askCard("login", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ challengeNonce }),
  });
  return askServer("login", token);
});
