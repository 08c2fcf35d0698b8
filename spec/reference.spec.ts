// The look-up pages, against the code that they describe.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { array, boolean, date, number, string } from 'yup';
import * as api from '../lib/index.js';
import * as documents from '../lib/openapi/index.js';
import { readSource } from './reference/source.js';
import { checkout, command } from './types/project.js';

const MAIN_EXPORTS =
  `Field dto envelope union group view JsonView Writable LimitView defineConstraint
  validate validator withDefaults jsonView requireView streamView projector problemDetails jsonSchema
  openapi auditRoutes Input Output Stored Handler`.split(/\s+/);

const spansIn = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map((match) => match[1]);
const wordsIn = (text) => spansIn(text).flatMap((span) => span.match(/[\w-]+/g) ?? []);
const namesIn = (text) => spansIn(text).map((span) => /^[\w-]*/.exec(span)[0]);
const firstCell = (row) => row.split('|')[1];
const lacking = (wanted, listed) => [...new Set(wanted)].filter((item) => !listed.includes(item));

function sectionsOf(page) {
  return readFileSync(`docs/${page}`, 'utf8')
    .split(/^#+ /m)
    .map((text) => {
      const [heading, ...lines] = text.split('\n');
      const rows = lines.filter((line) => line.startsWith('|'));
      const prose = lines.filter((line) => !line.startsWith('|')).join('\n');
      return { heading, text, rows, prose };
    });
}

describe('the look-up pages', () => {
  let source;
  before(function () {
    this.timeout(120_000);
    source = readSource();
  });

  describe('the reference', () => {
    const sections = sectionsOf('api.md');
    const section = (heading) => sections.find((each) => each.heading === heading).text;

    /** The sections that are headed with a name, and its rows with the prose around them. */
    const entryOf = (name) =>
      sections
        .flatMap(({ heading, text, rows, prose }) => {
          if (namesIn(heading).includes(name)) return [text];
          const own = rows.filter((row) => namesIn(firstCell(row)).includes(name));
          return own.length > 0 ? [prose, ...own] : [];
        })
        .join('\n');

    it('has an entry for every export', () => {
      expect(source.names).to.include.members(['validate', 'Handler', 'openapi']);
      expect(source.names.filter((name) => entryOf(name) === '')).to.eql([]);
    });

    it('lists nothing that is not exported', () => {
      const listed = sections
        .filter(({ rows }) => /^\| (?:Export|Type) \|/.test(rows[0]))
        .flatMap(({ rows }) => rows.map(firstCell).flatMap(namesIn));
      expect(lacking(listed, source.names)).to.eql([]);
    });

    it('lists, with its function, every option that the types allow', () => {
      expect(source.optionsOf('validate')).to.include('damagedText');
      expect(source.optionsOf('Size')).to.include.members(['min', 'payload']);
      const missing = source.names.flatMap((name) =>
        lacking(source.optionsOf(name), wordsIn(entryOf(name))).map((key) => `${name}: ${key}`),
      );
      expect(missing).to.eql([]);
      expect(lacking(source.propertiesOf('CheckOptions'), wordsIn(entryOf('check')))).to.eql([]);
    });

    it('lists, with its function, every option that is accepted at run time', () => {
      const Model = api.dto('Model', { id: number() });
      const Shown = api.view('Shown');
      const leading = {
        Describe: ['text'],
        LimitView: [() => Shown],
        dto: ['Name', {}],
        group: ['Name'],
        view: ['Name'],
        jsonView: [Model, Shown],
        projector: [Model, Shown],
        accessTable: [Model],
        jsonSchema: [Model],
        toYup: [Model],
        validate: [Model],
        validator: [Model],
        Min: [1],
        Max: [1],
        OneOf: [[1]],
        Pattern: [/a/],
        Rule: [string()],
      };
      // streamView gives its errors to a response, and an error's constructor refuses nothing.
      const names = lacking(source.names, ['streamView', 'ValidationFailure']).filter(
        (name) => source.optionsOf(name).length > 0,
      );
      for (const name of names) {
        let message = '';
        try {
          ({ ...api, ...documents })[name](...(leading[name] ?? []), { misspelt: 1 });
        } catch (error) {
          message = error.message;
        }
        const accepted = /"misspelt" is not an option\. Use (.+)\.$/.exec(message)?.[1].split(', ');
        expect(accepted, `${name}: ${message}`).to.be.an('array');
        expect(lacking(accepted, wordsIn(entryOf(name))), name).to.eql([]);
      }
    });

    it('lists every option of the command', async () => {
      const flags = (await command(checkout, '--help')).output.match(/--[a-z]+/g);
      expect(lacking(flags, wordsIn(section('The types command')))).to.eql([]);
    });

    it('lists every violation code', () => {
      const codes = source.codes();
      expect(codes).to.include.members(['Type', 'FileType', 'NotWritable', 'TooManyParameters']);
      const listed = spansIn(section('Violation codes'));
      const others = [...source.valuesOf('AuditFinding', 'code'), ...source.warningCodes()];
      // A constraint's code is its exported name, and a phrase is not a code.
      const own = lacking(codes, source.names).filter((code) => !code.includes(' '));
      expect(lacking(own, [...listed, ...others])).to.eql([]);
    });

    it("lists the code of each of yup's rules", () => {
      const text = string().strict();
      const broken = [
        [text.required(), undefined],
        [text.nullable().defined(), undefined],
        [text.oneOf(['b']).min(9).max(1).length(9).matches(/z/), ' aA'],
        [text.notOneOf([' aA']).email().url().uuid().datetime().trim().lowercase(), ' aA'],
        [text.datetime({ precision: 3 }), 'a'],
        [number().integer(), 0.5],
        [number().moreThan(1).lessThan(0), 1],
        [boolean().isTrue(), false],
        [date().min(new Date(1)), new Date(0)],
        [array(number()).min(1), []],
      ];
      const codes = broken.flatMap(([type, value]) =>
        api
          .validator(api.dto('Model', { value: type }))
          .check({ value })
          .violations.map(({ code }) => code),
      );
      const { prose } = sections.find(({ heading }) => heading === 'Violation codes');
      const listed = spansIn(prose).filter((span) => /^[a-z_-]+$|Of$/.test(span));
      expect([...new Set(codes)]).to.have.members(lacking(listed, ['OneOf']));
    });

    it('lists every audit code', () => {
      const { rows } = sections.find(({ heading }) => heading === 'Audit codes');
      expect(rows.map(firstCell).flatMap(spansIn)).to.have.members(
        source.valuesOf('AuditFinding', 'code'),
      );
    });
  });

  describe('the editor', () => {
    it('shows a comment for every export', () => {
      expect(source.names.filter((name) => source.commentOf(name) === '')).to.eql([]);
    });

    // A line that starts with @ is taken for a tag, and the comment ends there.
    it('shows a whole example for every main export', () => {
      const hasExample = (name) => /```ts\n[^`]+\n```/.test(source.commentOf(name));
      expect(MAIN_EXPORTS.filter((name) => !hasExample(name))).to.eql([]);
    });
  });

  describe('troubleshooting', () => {
    it('has every warning, by its code and its text', () => {
      const codes = source.warningCodes();
      expect(codes).to.include.members(['NoReads', 'NotABoolean', 'StrayView', 'UnknownParam']);
      const { text } = sectionsOf('troubleshooting.md').find(
        ({ heading }) => heading === 'Warnings',
      );
      const listed = [...text.matchAll(/`(\w+)`: `/g)].map(([, code]) => code);
      expect([...new Set(listed)]).to.have.members(codes);
    });

    it('quotes only texts that the product has', () => {
      const quotes = sectionsOf('troubleshooting.md')
        .filter(({ rows }) => rows[0]?.startsWith('| If you see |'))
        .flatMap(({ rows }) => rows.map(firstCell).flatMap(spansIn));
      const texts = source.texts();
      const occurs = (quote) => {
        const pieces = quote.split('…').map((piece) => piece.trim());
        return texts.some((text) => pieces.every((piece) => text.includes(piece)));
      };
      expect(quotes).to.include('sends JSON with no view');
      expect(quotes.filter((quote) => !occurs(quote))).to.eql([]);
    });
  });

  describe('the architecture', () => {
    const sections = sectionsOf('architecture.md');

    it('has a row for each folder of lib that holds code, and no other', () => {
      const folders = readdirSync('lib', { recursive: true })
        .map((file) => file.replaceAll('\\', '/'))
        .filter((file) => file.endsWith('.ts') && file.includes('/'))
        .map((file) => file.replace(/[^/]+$/, ''));
      const { rows } = sections.find(({ heading }) => heading === 'The folders');
      expect(rows.map(firstCell).flatMap(spansIn)).to.have.members([...new Set(folders)]);
    });

    it('names only files and scripts that exist', () => {
      const spans = sections.flatMap(({ text }) => spansIn(text));
      const paths = spans.filter((span) => /^[\w.-]+\/[\w./-]*$/.test(span) && !/^dist/.test(span));
      expect(paths.filter((path) => !existsSync(path) && !existsSync(`lib/${path}`))).to.eql([]);
      const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
      const named = spans.flatMap((span) => /^npm run ([\w:-]+)/.exec(span)?.[1] ?? []);
      expect(lacking(named, Object.keys(scripts))).to.eql([]);
    });
  });
});
