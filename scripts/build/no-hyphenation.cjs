// Stands in for each of Univer's hyphenation dictionaries; see webpack.config.js.
module.exports = {};
