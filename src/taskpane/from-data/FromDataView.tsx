export function FromDataView() {
  return null;
}
