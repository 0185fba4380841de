import { readFileSync, writeFileSync } from 'node:fs';
import { type CommentDisplayPart, type DeclarationReflection, type Reflection, ReflectionKind } from 'typedoc';
import { type Entry, ROOT, readApi } from './entries.js';

/** For each documented thing, a Markdown link to it and its declaration. */
interface Index {
  links: Map<Reflection, string>;
  signatures: Map<Reflection, string>;
}

const isType = ({ item }: Entry): boolean => item.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]);

function prose(parts: CommentDisplayPart[], { links }: Index): string {
  const render = (part: CommentDisplayPart): string => {
    if (part.kind === 'inline-tag') return links.get(part.target as Reflection) ?? `\`${part.text}\``;
    return part.kind === 'text' ? part.text.replaceAll('<', '&lt;') : part.text;
  };
  return parts.map(render).join('');
}

function documentation(item: DeclarationReflection, index: Index): string[] {
  const comments = [item, ...item.getAllSignatures()].flatMap(({ comment }) => comment ?? []);
  const blocks = comments.flatMap((comment) => [comment.summary, ...comment.blockTags.map((tag) => tag.content)]);
  return [...new Set(blocks.map((parts) => prose(parts, index)))];
}

function section(level: string, path: string, item: DeclarationReflection, index: Index): string[] {
  const heading = `${level} ${path.replaceAll('_', '\\_')} {#${path}}`;
  if (item.isReference()) return [heading, `Another name for ${index.links.get(item.getTargetReflectionDeep())}.`];
  const signature = index.signatures.get(item);
  const members = (item.children ?? []).filter(({ inheritedFrom, name }) => !inheritedFrom && /^[a-z]/i.test(name));
  return [
    heading,
    ...(signature ? [`\`\`\`typescript\n${signature}\n\`\`\``] : []),
    ...documentation(item, index),
    ...members.flatMap((member) => section('####', `${path}.${member.name}`, member, index)),
  ];
}

function page(owner: string, entries: Entry[], index: Index): string {
  const { name, description } = JSON.parse(readFileSync(`${ROOT}packages/${owner}/package.json`, 'utf8'));
  const part = (title: string, members: Entry[]): string[] =>
    members.length ? [`## ${title}`, ...members.flatMap(({ path, item }) => section('###', path, item, index))] : [];
  const values = entries.filter((entry) => !isType(entry));
  return [
    '---\noutline: [2, 3]\n---',
    `# ${name}`,
    `${description}.`,
    '::: v-pre',
    ...part('Functions and values', values),
    ...part('Types', entries.filter(isType)),
    ':::\n',
  ].join('\n\n');
}

/** Writes a reference page for each package into `pages/reference`, and returns the sidebar's items. */
export async function writeReference(): Promise<{ text: string; link: string }[]> {
  const { entries, signatures } = await readApi();
  const links = new Map(entries.map(({ path, owner, item }) => [item, `[\`${path}\`](./${owner}#${path})`]));
  return [...new Set(entries.map(({ owner }) => owner))].sort().map((owner) => {
    const owned = entries.filter((entry) => entry.owner === owner);
    writeFileSync(`${ROOT}apps/docs/pages/reference/${owner}.md`, page(owner, owned, { links, signatures }));
    return { text: owner, link: `/reference/${owner}` };
  });
}
