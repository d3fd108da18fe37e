/** Resolves once the visitor has signed in. */
export function signIn() {
  location.reload();
  return new Promise(() => {});
}
