import { Directive, Field, ID, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { bootGraph, moduleOf } from './support/apps.js';

@ObjectType()
@Directive('@key(fields: "id")')
class Report {
  @Field(() => ID) id;
  @Field(() => String, { complexity: 40 }) text;
}

@Resolver(() => Report)
class ReportResolver {
  @Query(() => Report, { complexity: ({ childComplexity }) => 500 + childComplexity })
  report() {
    return { id: '1', text: 'All is well.' };
  }
}

const reports = moduleOf([ReportResolver]);
const limits = { maxComplexity: 100 };
const refusal = async ({ run }) => (await run('{ report { text } }')).errors?.[0].message;

it.each([1, false])('keeps costs, composed or stored, with federation: %s', async (federation) => {
  const locations = { reports: { module: reports, federation } };
  const composed = await bootGraph(locations, { limits });
  expect(await refusal(composed)).toContain('it costs 540');

  const supergraph = composed.service.supergraph.toSDL();
  expect(await refusal(await bootGraph(locations, { limits, supergraph }))).toContain(
    'it costs 540',
  );
});
