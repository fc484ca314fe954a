// Map.groupBy, which browsers from before 2024 lack.
export function groupBy(values, keyOf) {
  const groups = new Map();
  values.forEach((value, i) => {
    const key = keyOf(value, i);
    if (groups.has(key)) groups.get(key).push(value);
    else groups.set(key, [value]);
  });
  return groups;
}
