export function ManyLakesView() {
  return null;
}
