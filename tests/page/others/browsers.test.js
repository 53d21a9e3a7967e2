// The playground in Firefox and WebKit, each driven through its WebDriver server.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";

const BROWSERS = {
  Firefox: { driver: ["geckodriver"], wants: { "moz:firefoxOptions": { args: ["-headless"] } } },
  WebKit: { driver: ["xvfb-run", "-a", "WebKitWebDriver"], wants: {} },
};

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

async function until(ask) {
  for (let left = 300; left > 0; left--, await pause(100)) {
    const answer = await ask();
    if (answer) return answer;
  }
  assert.fail(`it never came true: ${ask}`);
}

// Gives the function that sends a command to a new session.
async function drive(t, { driver: [program, ...options], wants }) {
  const spare = createServer();
  const port = await listen(spare);
  await once(spare.close(), "close");
  const driver = spawn(program, [...options, `--port=${port}`],
    { detached: true, stdio: "ignore" });
  let session = "/session";
  const send = async (path, body, method = "POST") => {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`,
      { method, headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, value?.message);
    return value;
  };
  t.after(() => send("", undefined, "DELETE").finally(() => process.kill(-driver.pid)));
  await until(() => fetch(`http://127.0.0.1:${port}/status`).catch(() => false));
  session += `/${(await send("", { capabilities: { alwaysMatch: wants } })).sessionId}`;
  return send;
}

for (const [name, browser] of Object.entries(BROWSERS)) {
  test(`${name} runs a long program, shares a step, and shows that in an iframe`, async (t) => {
    let slide = "";
    const server = createServer((request, response) => response
      .writeHead(200, { "content-type": "text/html" })
      .end(request.url === "/slide" ? slide : readFileSync("playground.html")));
    const site = `http://127.0.0.1:${await listen(server)}`;
    t.after(() => server.close().closeAllConnections());
    const send = await drive(t, browser);
    const ask = (code) => send("/execute/sync", { script: `return ${code}`, args: [] });
    const caption = async () => {
      await until(() => ask('document.body?.dataset.state === "done"'));
      return ask('document.getElementById("caption").textContent');
    };
    const press = (id) => ask(`document.getElementById("${id}").click()`);

    const program = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 30)";
    await send("/url", { url: `${site}/#code=${encodeURIComponent(program)}` });
    assert.equal(await caption(), "The answer is 832040.");
    // The compiled Sild loads itself so, and Firefox logs an error if that is refused.
    assert.ok(await ask('fetch("data:,").then(() => true, () => false)'));
    for (const id of ["start", ...Array(4).fill("forward"), "share"]) await press(id);
    const seen = await caption();
    assert.match(seen, /^Call \(fib 30\)/);
    const link = await ask('document.getElementById("link").value');
    slide = await ask('document.getElementById("frame").value');

    await send("/url", { url: `${site}/slide` });
    await send("/frame", { id: 0 });
    assert.equal(await caption(), seen);
    await send("/url", { url: link });
    assert.equal(await caption(), seen);
  });
}
