export { mockLocation, type MockOptions } from './mock-location.js';
export type { Mocks } from './mock-resolver.js';
export {
  createTestClient,
  type RecordedCall,
  type TestClient,
  type TestRequest,
} from './test-client.js';
