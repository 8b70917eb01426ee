const { compose } = require('nestjs-stitching/core');

exports.supergraph = compose(require('./stitching.config.cjs').locations);
