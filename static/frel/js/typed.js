// Keeps what was typed, and sends a form once. Uses `on`, `press` and `csrfToken` of site.js.
"use strict";

(() => {
  const RESEND_MILLISECONDS = 5000;
  const edited = new Set();
  // The answer to a form cannot be fetched again: it holds refused or converted input, or a secret.
  const answersForm = "answersForm" in document.body.dataset;
  if (answersForm) for (const form of document.querySelectorAll("form[data-guard]")) edited.add(form);

  const showNotice = (id, isShown) => (document.getElementById(id).hidden = !isShown);
  const wouldLoseWork = () => answersForm || [...edited].some((form) => !form.querySelector("[data-draft]"));
  const isTyping = () => edited.has(document.activeElement.closest("form"));

  on("input", 'form[method="post"]', (form) => edited.add(form));

  // A short text outlives a reload of its tab.
  const draftKey = (field) => `frel-draft:${field.closest("[data-draft]").dataset.draft}`;
  on("input", "[data-draft] textarea", (field) => sessionStorage.setItem(draftKey(field), field.value));
  for (const field of document.querySelectorAll("[data-draft] textarea")) {
    field.value = sessionStorage.getItem(draftKey(field)) ?? field.value;
    if (field.value) edited.add(field.form);
  }

  // A long form asks before it is left.
  let sending = null;
  addEventListener("beforeunload", (event) => {
    if ([...edited].some((form) => form !== sending && "guard" in form.dataset)) event.preventDefault();
  });

  // On the window, so that a page's own handlers have had their say.
  addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
    if (form === sending) return event.preventDefault();
    sending = form;
    for (const field of form.querySelectorAll("[data-draft] textarea")) sessionStorage.removeItem(draftKey(field));
    // Its sending may be stopped. The server knows a later repeat for what it is.
    setTimeout(() => (sending = null), RESEND_MILLISECONDS);
  });
  addEventListener("pageshow", (event) => event.persisted && (sending = null));

  on("submit", "#units", async (form, event) => {
    if (!wouldLoseWork()) return;
    event.preventDefault();
    const body = new URLSearchParams({ units: event.submitter.value, csrfmiddlewaretoken: csrfToken() });
    const answer = await fetch(form.action, { method: "POST", body, redirect: "manual" }).catch(() => null);
    const isSet = answer?.type === "opaqueredirect";
    if (isSet) press(event.submitter);
    showNotice("units-kept", isSet);
    showNotice("connection-lost", !isSet);
  });

  on("htmx:configRequest", "body", (_, { detail }) => {
    if (detail.verb === "post") detail.parameters.csrfmiddlewaretoken = csrfToken();
  });

  // The site may ask a live page to reload, or to go to the login. That waits while it would cost something.
  on("htmx:beforeOnLoad", "body", (_, event) => {
    const asks = (header) => event.detail.xhr.getResponseHeader(header) !== null;
    const loginWaits = asks("HX-Redirect") && (wouldLoseWork() || edited.size > 0);
    const reloadWaits = asks("HX-Refresh") && isTyping();
    showNotice("login-ended", loginWaits);
    showNotice("reload-waits", reloadWaits);
    if (loginWaits || reloadWaits) event.preventDefault();
  });

  on("click", "[data-reload]", () => location.reload());
  on("click", "[data-dismiss]", (button) => (button.closest(".notice").hidden = true));
  document.querySelector("[data-send-at-once]")?.requestSubmit();
})();
