/** Runs in the page: the pairs of visible texts that lie on each other, and a page wider than its window. */
export function findOverlaps() {
  const common = (a, b) => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  // The boxes of neighbouring lines of text share a few pixels.
  const isLarge = ({ left, right, top, bottom }) => right - left > 2 && bottom - top > 5;
  function clipped(box, element) {
    if (!element) return box;
    const { overflow, clipPath } = getComputedStyle(element);
    if (clipPath === 'inset(50%)') return new DOMRect();
    const clips = overflow !== 'visible';
    return clipped(clips ? common(box, element.getBoundingClientRect()) : box, element.parentElement);
  }

  const texts = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { data, parentElement: element } = walker.currentNode as Text;
    if (!data.trim() || !element.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
      continue;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    // Within one formula or label, indices may stand above each other.
    const owner = element.closest('.katex, text') ?? element;
    for (const box of [...range.getClientRects()].map((each) => clipped(each, element)))
      if (isLarge(box)) texts.push({ words: data.trim().slice(0, 24), owner, box });
  }
  const found = texts.flatMap((a, i) =>
    texts
      .slice(0, i)
      .filter((b) => a.owner !== b.owner && isLarge(common(a.box, b.box)))
      .map((b) => `"${a.words}" on "${b.words}"`),
  );
  if (document.documentElement.scrollWidth > innerWidth) found.push('the page scrolls sideways');
  return [...new Set(found)];
}
