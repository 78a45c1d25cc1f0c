export function OneLakeView() {
  return null;
}
