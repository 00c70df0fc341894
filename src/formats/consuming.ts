/** Hands secret bytes to `use`, and wipes them however that ends. */
export function consuming<T>(secret: Uint8Array, use: (secret: Uint8Array) => T): T {
  try {
    return use(secret);
  } finally {
    secret.fill(0);
  }
}
