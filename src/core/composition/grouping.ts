/** One element as each location has it. There is always at least one. */
export type Candidates<Element> = readonly [Element, ...Element[]];

/** Gathers the members of several owners by name, in the order in which the names first appear. */
export function groupByName<Owner, Member extends { readonly name: string }>(
  owners: Iterable<Owner>,
  membersOf: (owner: Owner) => Iterable<Member>,
): Map<string, [Member, ...Member[]]> {
  const groups = new Map<string, [Member, ...Member[]]>();
  for (const owner of owners) {
    for (const member of membersOf(owner)) {
      const group = groups.get(member.name);
      if (group) group.push(member);
      else groups.set(member.name, [member]);
    }
  }
  return groups;
}

/** The candidates that pass a test, or nothing if none does. */
export function candidatesWhere<Element>(
  candidates: Candidates<Element>,
  test: (candidate: Element) => unknown,
): Candidates<Element> | undefined {
  if (candidates.every(test)) return candidates;
  const [first, ...rest] = candidates.filter(test);
  return first === undefined ? undefined : [first, ...rest];
}
