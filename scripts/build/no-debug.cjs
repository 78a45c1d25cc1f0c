// Replaces the `debug` logger that some of stdlib's numerics import, which needs either Node or browser storage.
module.exports = () => () => {};
