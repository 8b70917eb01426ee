/** Runs in the browser: mounts GraphiQL, with a fetcher for this endpoint's transports. */
export const START_SCRIPT = String.raw`
const root = document.getElementById('graphiql');
const { defaultQuery, transport } = JSON.parse(root.dataset.config);

function post(params, headers, accept, signal) {
  return fetch(location.pathname, {
    method: 'POST',
    headers: { ...headers, accept, 'content-type': 'application/json' },
    body: JSON.stringify(params),
    signal,
  });
}

async function sse(params, headers, observer, signal) {
  const response = await post(params, headers, 'text/event-stream', signal);
  if (!response.ok) return observer.next(await response.json());

  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    for (const line of lines) {
      if (line.startsWith('data: ')) observer.next(JSON.parse(line.slice('data: '.length)));
    }
  }
}

function webSocket(params, headers, observer, signal) {
  const url = location.origin.replace('http', 'ws') + location.pathname;
  const socket = new WebSocket(url, 'graphql-transport-ws');
  const send = (message) => socket.send(JSON.stringify(message));
  signal.addEventListener('abort', () => socket.close(1000));
  socket.onopen = () => send({ type: 'connection_init', payload: headers });
  socket.onmessage = ({ data }) => {
    const { type, payload } = JSON.parse(data);
    if (type === 'connection_ack') send({ type: 'subscribe', id: '1', payload: params });
    if (type === 'next') observer.next(payload);
    if (type === 'error') observer.next({ errors: payload });
    if (type === 'error' || type === 'complete') socket.close(1000);
  };
  return new Promise((resolve, reject) => {
    socket.onclose = ({ code, reason }) =>
      code === 1000 ? resolve() : reject(new Error('The WebSocket closed: ' + code + ' ' + reason));
  });
}

function fetcher(params, { headers, documentAST } = {}) {
  const operation = documentAST && GraphiQL.GraphQL.getOperationAST(documentAST, params.operationName);
  if (!transport || operation?.operation !== 'subscription') {
    return post(params, headers, 'application/json').then((response) => response.json());
  }
  return {
    subscribe(observer) {
      const stop = new AbortController();
      ({ sse, webSocket })[transport](params, headers, observer, stop.signal).then(
        () => stop.signal.aborted || observer.complete(),
        (error) => stop.signal.aborted || observer.error(error),
      );
      return { unsubscribe: () => stop.abort() };
    },
  };
}

ReactDOM.createRoot(root).render(React.createElement(GraphiQL, { fetcher, defaultQuery }));
`;
