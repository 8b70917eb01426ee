export {
  ApolloStitchingDriver,
  type ApolloStitchingDriverConfig,
} from './apollo-stitching.driver.js';
