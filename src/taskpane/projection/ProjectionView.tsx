export function ProjectionView() {
  return null;
}
