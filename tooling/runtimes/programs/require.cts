import np = require('ndlight');

import('./smoke.js').then(async ({ smoke }) => console.log(JSON.stringify(await smoke(np))));
