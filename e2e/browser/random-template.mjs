// Templates with loops, conditions and values, and stylesheets that look at what those change.

const DIALECTS = {
  hbs: {
    if: (name, yes, no) => `{{#if ${name}}}${yes}${no ? `{{else}}${no}` : ''}{{/if}}`,
    each: (body) => `{{#each @root.rows}}${body}{{/each}}`,
    flag: (name) => (name === 'marked' ? name : `@root.${name}`),
    value: (name) => `{{{@root.${name}}}}`,
  },
  liquid: {
    if: (name, yes, no) => `{% if ${name} %}${yes}${no ? `{% else %}${no}` : ''}{% endif %}`,
    each: (body) => `{% for row in rows %}${body}{% endfor %}`,
    flag: (name) => (name === 'marked' ? 'row.marked' : name),
    value: (name) => `{{ ${name} }}`,
  },
};

/** The same `seed` always gives the same page. */
export function randomTemplate(seed, engine) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = (...choices) => choices[below(choices.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const sometimes = (odds, make) => (below(odds) ? '' : make());
  const tags = DIALECTS[engine];
  const condition = (yes, no) => tags.if(tags.flag(pick('a', 'b', 'marked')), yes, no);

  const name = () => pick('on', 'note', 'tag-a', 'tag-b');
  const declaration = () => pick(
    () => `color:#${below(10)}${below(10)}${below(10)}`,
    () => `color:#${below(10)}${below(10)}${below(10)}`,
    () => `padding:${below(9)}px`,
    () => `padding-left:${below(9)}px`,
    () => `margin-top:${below(9)}px`,
  )() + sometimes(5, () => '!important');

  const attributes = () => pick(
    () => '',
    () => ` class="${name()}"`,
    () => ` class="${name()} ${name()}" id="main"`,
    () => ` class="${name()}" style="${declaration()}"`,
    () => ` style="${declaration()}"`,
    () => pick(
      () => ` class="tag-${tags.value('kind')}"`,
      () => ` class="${name()}${condition(` ${name()}`, sometimes(2, () => ` ${name()}`))}" style="${declaration()}"`,
      () => ` class="${tags.value('classes')}"`,
      () => ` data-kind="${tags.value('kind')}"`,
      () => ` ${condition(pick(`class="${name()}"`, 'data-kind="a"', `style="${declaration()}"`))}`,
      () => ` style="${condition(declaration())}"`,
    )(),
  )();
  const element = (depth) => {
    const tag = pick('div', 'div', 'section');
    return `<${tag}${attributes()}>${depth < 2 ? children(depth + 1, 0) : sometimes(2, () => 'Text')}</${tag}>`;
  };
  const children = (depth, blocks) => some(depth ? 0 : 1, blocks ? 2 : 3, () => {
    const kind = blocks < 2 ? below(20) : 19;
    if (kind < 3) return tags.each(element(depth) + children(depth, blocks + 2));
    if (kind < 6) return condition(children(depth, blocks + 1), sometimes(2, () => element(depth)));
    return kind === 6 && seed % 3 === 0 ? tags.value('body') : element(depth);
  }).join('');

  const simple = () => pick('div', 'section', `.${name()}`, `.${name()}`, '#main', '[data-kind=a]');
  const pseudo = () => pick(
    ':first-child', ':last-child', ':only-child', ':nth-child(even)', ':nth-child(2)', ':nth-child(n+2)',
    ':nth-last-child(-n+2)', ':first-of-type', ':last-of-type', ':empty', ':not(:first-child)', `:not(${simple()})`,
    `:has(${pick('', '>', '+', '~')}${simple()})`, `:has(>${simple()}+${simple()})`, `:nth-child(1 of ${simple()})`,
  );
  const compound = () => simple() + sometimes(3, pseudo);
  const selector = () => sometimes(8, () => pick('u+#body ', '.ExternalClass ', '[data-ogsc] '))
    + some(0, 1, () => compound() + pick(' ', '>', '+', '~')).join('') + compound();
  const rule = () => {
    const text = `${selector()}{${some(1, 2, declaration).join(';')}}`;
    const layer = seed % 4 === 0 ? sometimes(2, () => pick('@layer a', '@layer b')) : '';
    const guard = sometimes(4, () => pick('@media screen', '@media (max-width:500px)'));
    return [guard, layer].reduce((inner, outer) => (outer ? `${outer}{${inner}}` : inner), text);
  };
  const css = some(6, 14, rule).join('\n');
  return `<!DOCTYPE html><html><head><style>\n${css}\n</style></head><body id="body">${children(0, 0)}${element(0)}</body></html>`;
}
