// This browser's own storage, where there is any.

export function stored(action) {
  try {
    return action(localStorage);
  } catch {
    return null; // storage is blocked or full
  }
}
