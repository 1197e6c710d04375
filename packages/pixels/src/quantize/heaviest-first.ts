/** A binary heap that yields the heaviest item first. How it breaks ties decides which boxes are cut. */
export class HeaviestFirst<Item extends { readonly weight: number }> {
  readonly #items: Item[] = [];

  push(item: Item): void {
    const items = this.#items;
    let at = items.length;
    for (let parent; at > 0 && items[(parent = (at - 1) >> 1)].weight < item.weight; at = parent) {
      items[at] = items[parent];
    }
    items[at] = item;
  }

  pop(): Item | undefined {
    const items = this.#items;
    const [top] = items;
    const last = items.pop();
    if (!last || items.length === 0) return last;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child].weight < items[child + 1].weight) child++;
      if (last.weight > items[child].weight) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return top;
  }
}
