/** The value under a key, which is made when it is first asked for. */
export function remembered<K, V>(
  memory: Pick<Map<K, V>, "has" | "get"> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}

/** A value that is made when it is first asked for. */
export function once<V>(make: () => V): () => V {
  let held: { value: V } | undefined;
  return () => (held ??= { value: make() }).value;
}
