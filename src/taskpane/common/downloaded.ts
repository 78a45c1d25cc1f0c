/** Waits for an `import()`, and puts its failure in words that a user can act on. */
export async function downloaded<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (cause) {
    throw new Error("Part of YPR did not download. Check your connection.", { cause });
  }
}
