import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compare, type Comparison } from './compare.js';
import { GROWTH } from './growth/growth.js';
import { USAGE, readOptions, type Options } from './options.js';
import { profile } from './profile.js';
import { drawChart } from './report/chart.js';
import { PAGE_CHART, SCRATCH_CHART, conditionsSection, writePage } from './report/page.js';
import { comparisonSection, growthSection, type Section } from './report/tables.js';
import { SETTINGS } from './settings.js';

async function measure({ sections: wanted, operations, pace, scale, write, check }: Options) {
  const sections: Section[] = [];
  const comparisons: Comparison[] = [];
  const report = (title: string, section: Section) => {
    sections.push(section);
    console.log(`## ${title} (at ${Math.round(process.uptime())} s)\n\n${section.text}\n`);
  };

  report('Conditions', conditionsSection(pace));
  for (const setting of SETTINGS.filter(({ id }) => wanted.includes(id))) {
    comparisons.push(await compare(setting, operations, pace));
    report(setting.title, comparisonSection(comparisons.at(-1)));
  }
  for (const id of Object.keys(GROWTH).filter((id) => wanted.includes(id))) {
    report(`Growth: ${id}`, growthSection(id, await GROWTH[id](pace, scale)));
  }

  if (write) writePage(sections);
  if (comparisons.length > 0) {
    // The page's chart shows every setting, so a partial run leaves it alone.
    const chart = write && comparisons.length === SETTINGS.length ? PAGE_CHART : SCRATCH_CHART;
    writeFileSync(chart, drawChart(comparisons));
    console.log(`Chart: ${fileURLToPath(chart)}`);
  }
  const missed = sections.filter(({ missesTarget }) => missesTarget).map(({ id }) => id);
  console.log(
    missed.length > 0 ? `Targets missed in: ${missed.join(', ')}` : 'No target was missed.',
  );
  if (check && missed.length > 0) process.exitCode = 1;
}

let options: Options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}

if (options.help) {
  console.log(USAGE);
} else if (options.profiled) {
  for (const operation of options.operations) {
    console.log(await profile(options.profiled, operation, options.pace));
  }
} else {
  await measure(options);
}
