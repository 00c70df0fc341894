// Runs one case of fixtures/crypt32/wine.json. It imports nothing, so that its text also runs under Wine.

/** The outcome of a case: the error code, or the output with the size that a query reported. */
export function replay(api, { call, flags, text, hex }) {
  const bytes = Buffer.from(hex ?? '', 'hex');
  const [skip, used] = [{ value: 0 }, { value: 0 }];
  const run = {
    CryptBinaryToStringW: (target, size) => api[call](bytes, bytes.length, flags, target, size),
    CryptStringToBinaryA: (target, size) => api[call](text, text.length, flags, target, size, skip, used),
    CryptDecodeObjectEx: (target, size) => api[call](1, flags, bytes, bytes.length, 0, null, target, size),
    CryptEncodeObjectEx: (target, size) => api[call](1, flags, bytes, 0, null, target, size),
  }[call];
  const [needed, written, target] = [{ value: 0 }, { value: 4096 }, Buffer.alloc(8192)];
  if (!run(null, needed) || !run(target, written)) return { error: api.GetLastError() };
  if (call === 'CryptBinaryToStringW')
    return { size: needed.value, text: target.toString('utf16le', 0, 2 * written.value) };
  return { size: needed.value, hex: target.toString('hex', 0, written.value), skip: skip.value, used: used.value };
}
