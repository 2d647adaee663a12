/* exported watchForUpdates, applyUpdate */
// Offline use and new versions. A new version is downloaded whole, and takes over only when the user says so or leaves.

/** @type {ServiceWorker | null} */
let newVersion = null;

async function watchForUpdates() {
  if (ASSETS === null || !WORKS_OFFLINE || !("serviceWorker" in navigator)) return;
  const registration = await navigator.serviceWorker.register(
    new URL("../service-worker.js", ASSETS),
  );
  const announce = () => {
    newVersion = registration.active && registration.waiting;
    if (newVersion) dispatchEvent(new Event("tieline-update"));
  };
  const follow = () => registration.installing?.addEventListener("statechange", announce);
  registration.addEventListener("updatefound", follow);
  follow();
  announce();

  // When one tab takes the new version, the old one's files are gone for every other tab too.
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    if (controlled) dispatchEvent(new Event("tieline-update"));
    controlled = true;
  });
}

function applyUpdate() {
  if (newVersion?.state !== "installed") return location.reload();
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  newVersion.postMessage("take over");
}
