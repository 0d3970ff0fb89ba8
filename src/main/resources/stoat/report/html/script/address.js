// The view is kept after the # of the address, so that reloading, Back and a sent link all give it.

export const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

function addressOf(fields) {
  const kept = Object.entries(fields).filter(([, value]) => value !== undefined && value !== "");
  return `#${new URLSearchParams(kept)}`;
}

/** Changes some fields in place; Back skips this change. */
export function amendAddress(fields) {
  history.replaceState(null, "", addressOf({ ...readAddress(), ...fields }));
}

/** Goes to a new view, from which Back returns. */
export function pushAddress(fields) {
  const address = addressOf(fields);
  if (address !== location.hash) history.pushState(null, "", address);
}
