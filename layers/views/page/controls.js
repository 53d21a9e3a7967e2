// Joins the buttons, keys, switches and clicks to the steps.
"use strict";

/**
 * The page that shows the steps. `moved` is told before each move, and after each switch;
 * `address` gives the part from the # on. The other two may take over from the steps.
 * @typedef {{stepper(): ?Stepper, moved(index: ?number): void, address(embeds: boolean): string,
 *   startSteps?(): void, runAlone?(check: string): boolean}} Host
 */

/** @type {Record<string, string>} */
const KEYS = { Home: "start", ArrowLeft: "back", ArrowRight: "forward", o: "over", u: "out",
  f: "free", End: "end" };

/** @param {(button: string) => void} press */
function wireKeys(press) {
  let [isTabbing, hasTabbed] = [false, false];
  document.addEventListener("pointerdown", () => isTabbing = hasTabbed = false);
  document.addEventListener("focusin", () => hasTabbed = isTabbing);
  document.addEventListener("keydown", (event) => {
    isTabbing = event.key === "Tab";
    const target = /** @type {HTMLElement} */ (event.target);
    const button = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    // A pane that was reached by Tab, and can scroll sideways, keeps its arrow keys.
    const scrolls = event.key.startsWith("Arrow") && hasTabbed && target.matches(".pane") &&
      target.scrollWidth > target.clientWidth;
    if (!button || scrolls || event.ctrlKey || event.metaKey || event.altKey ||
      event.defaultPrevented || target.closest("textarea, .CodeMirror") ||
      document.querySelector("dialog[open]")) return;
    event.preventDefault();
    press(button);
  });
}

/** @param {Host} host */
function wireControls(host) {
  /** @param {(stepper: Stepper) => number} choose */
  const move = (choose) => {
    const stepper = host.stepper();
    if (!stepper) return host.startSteps?.();
    const index = Math.max(0, Math.min(choose(stepper), stepper.steps.length - 1));
    host.moved(index);
    stepper.go(index);
  };
  const redraw = () => host.stepper()?.go(host.stepper()?.now ?? 0);

  wireKeys((button) => move((s) => s.target(button)));
  for (const id of Object.values(KEYS)) {
    document.getElementById(id)?.addEventListener("click", () => move((s) => s.target(id)));
  }
  part("slider").addEventListener("input", () => move(() => Number(input("slider").value) - 1));
  for (const id of SWITCHES) {
    part(id).addEventListener("change", () => {
      redraw();
      host.moved(null);
    });
  }
  document.addEventListener("click", ({ target }) => {
    const { at, check } = /** @type {HTMLElement} */ (target).dataset;
    if (at && !getSelection()?.toString()) move((s) => s.source.nextRun(at, s.now));
    if (!check || host.runAlone?.(check)) return;
    move((s) => s.checks.startOf(check));
    part("forward").focus();
  });
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const number = /** @type {Element} */ (target)
        .closest("[data-cell]")?.getAttribute("data-cell");
      const stepper = host.stepper();
      if (number || stepper?.pointed) stepper?.pointAt(Number(number ?? 0));
    });
  }
  for (const type of ["scroll", "resize"]) addEventListener(type, drawPointers, true);
  const sizes = new ResizeObserver(redraw);
  for (const id of ["cells", "stack"]) sizes.observe(part(id));
  wireGrips();
  wireShare((embeds) => host.address(embeds));
}

/** Starts the page that --html writes, whose address has the number of the step after its #. */
function openPage() {
  const stepper = new Stepper(JSON.parse(part("run").textContent ?? ""));
  /** @param {number} index @param {boolean} [embeds] */
  const address = (index, embeds) => `#${[index + 1, ...viewSettings(embeds)].join("&")}`;
  const follow = () => {
    applyView(new URLSearchParams(location.hash.slice(1)));
    stepper.go((parseInt(location.hash.slice(1)) || 1) - 1);
  };
  wireControls({
    stepper: () => stepper,
    moved: (index) => setAddress(address(index ?? stepper.now)),
    address: (embeds) => address(stepper.now, embeds),
  });
  addEventListener("hashchange", follow);
  follow();
}
