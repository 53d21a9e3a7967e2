// Share: a link to this step, and an iframe of it.
"use strict";

const SAFE_ADDRESS = 8000; // many servers, and so many mail and chat programs, stop about here

/** @param {string} id */
const dialog = (id) => /** @type {HTMLDialogElement} */ (part(id));

/** @param {string} id of the box whose text it is @param {string} what */
async function copy(id, what) {
  input(id).select();
  const written = navigator.clipboard?.writeText(input(id).value).then(() => true, () => false);
  const isCopied = await written || document.execCommand("copy");
  part("copied").textContent = isCopied ? `${what} is copied.` : `${what} is selected: copy it.`;
}

/** @param {string} hash @param {string} framed the same, for an iframe */
function share(hash, framed) {
  const page = location.href.split("#")[0];
  const fits = framed.length <= LONGEST_ADDRESS;
  const source = (page + framed).replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  input("link").value = fits ? page + hash : "";
  input("frame").value = fits
    ? `<iframe src="${source}" width="800" height="500" title="Sild"></iframe>` : "";
  part("links").hidden = !fits;
  part("copied").textContent = fits ? "" : "This program is too long for an address, so there " +
    "is no link. It is kept in this tab, even if you reload. Save it, to keep it or pass it on.";
  part("caveats").textContent = !fits ? "" : [
    hash.length > SAFE_ADDRESS && "This link is long: a mail or chat program may cut it short.",
    location.protocol === "file:" &&
      "This page is a file on your computer. Put it on a web site for the link to work elsewhere.",
  ].filter(Boolean).join(" ");
  dialog("sharing").showModal();
  if (fits) copy("link", "The link");
}

/** @param {(embeds: boolean) => string} address gives the part from the # on */
function wireShare(address) {
  part("share").addEventListener("click", () => share(address(false), address(true)));
  part("copy-link").addEventListener("click", () => copy("link", "The link"));
  part("copy-frame").addEventListener("click", () => copy("frame", "The iframe"));
  part("print").addEventListener("click", () => {
    dialog("sharing").close();
    print();
  });
  for (const type of ["pointerdown", "focus"]) {
    part("whole").addEventListener(type, () => part("whole").setAttribute("href", address(false)));
  }
  for (const each of document.querySelectorAll("dialog")) {
    each.querySelector(".close")?.addEventListener("click", () => each.close());
  }
}
