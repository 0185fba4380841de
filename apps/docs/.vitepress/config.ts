import { type DefaultTheme, defineConfig } from 'vitepress';
import manifest from '../package.json' with { type: 'json' };
import { writeReference } from '../src/reference/pages.js';

const THIRD_PARTY = Object.keys(manifest.dependencies).filter((name) => name !== 'ndlight' && name !== 'vue');

const guides = (pages: Record<string, string>): DefaultTheme.SidebarItem[] =>
  Object.entries(pages).map(([page, text]) => ({ text, link: `/guide/${page}` }));

export default defineConfig({
  title: 'ndlight',
  description: 'NumPy for TypeScript, exact and fast',
  srcDir: 'pages',
  head: [['link', { rel: 'icon', href: '/logo.svg' }]],
  vite: {
    worker: { format: 'es' },
    build: { target: 'es2022', chunkSizeWarningLimit: 1500 },
    // Vite would otherwise find these only when a page first needs them, and reload that page.
    optimizeDeps: { include: [...THIRD_PARTY, 'ndlight > @ndlight/io > fflate/browser'] },
  },
  themeConfig: {
    logo: '/logo.svg',
    search: { provider: 'local' },
    nav: [
      { text: 'Guide', link: '/guide/getting-started', activeMatch: '/guide/' },
      { text: 'Reference', link: '/reference/', activeMatch: '/reference/' },
      { text: 'Playground', link: '/playground' },
      { text: 'Inspector', link: '/inspector' },
    ],
    sidebar: {
      '/guide/': [
        {
          text: 'Start',
          items: guides({
            'getting-started': 'Getting started',
            'from-numpy': 'From NumPy',
            packages: 'Which package',
          }),
        },
        {
          text: 'Guides',
          items: guides({
            dtypes: 'dtypes',
            indexing: 'Arrays and indexing',
            ufuncs: 'Ufuncs and errstate',
            'floating-point': 'NaN and floating point',
            'byte-order': 'Byte order',
            records: 'Records',
            files: 'Files',
            expr: 'Expressions',
            speed: 'Speed',
            memory: 'Memory',
            types: 'Static types',
          }),
        },
        {
          text: 'About',
          items: guides({
            benchmark: 'Benchmark',
            compatibility: 'Compatibility',
            limits: 'Limits and runtimes',
            architecture: 'Architecture',
          }),
        },
      ],
      '/reference/': [{ text: 'Reference', link: '/reference/', items: await writeReference() }],
    },
  },
});
