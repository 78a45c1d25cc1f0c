export function ExploreView() {
  return null;
}
