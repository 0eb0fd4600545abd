// Names cut to fit, so that what tells them apart stays: "lathe operator 3" becomes "lathe op…3", and WO-2001 becomes 2001.

class ShortNames {
  constructor(things) {
    this.names = [...new Set(things.map(thing => thing.name))];
    this.byRoom = new Map();

    // A word tells where names that began alike go on differently.
    const followers = [...Map.groupBy(this.names.flatMap(name => wordsOf(name)), word => word.before)];
    this.forks = new Set(followers.filter(([, words]) => words.some(word => word.core !== words[0].core)).map(([before]) => before));
  }

  // Undefined if, in so few characters, it would read like another name.
  telling(name, room) {
    if (name.length <= room) return name;
    if (room < 2) return undefined;
    if (!this.byRoom.has(room)) this.byRoom.set(room, this.shortenAll(room));
    return this.byRoom.get(room).get(name);
  }

  fitted(name, room) { return this.telling(name, room) ?? withoutMiddle(name, room); }

  shortenAll(room) {
    const shorts = new Map(), taken = new Set(this.names);
    for (const shorten of [name => this.byWords(name, room), name => room > 5 ? withoutMiddle(name, room) : undefined]) {
      const left = this.names.filter(name => name.length > room && !shorts.has(name));
      for (const [short, names] of Map.groupBy(left, shorten)) {
        if (short && names.length === 1 && !taken.has(short)) shorts.set(names[0], short);
        taken.add(short);
      }
    }
    return shorts;
  }

  byWords(name, room) {
    const words = wordsOf(name).map(word => ({ ...word, letters: [...word.core], kept: [...word.core].length }));
    const telling = words.filter(word => this.forks.has(word.before)), spare = words.filter(word => !telling.includes(word));
    const longest = some => some.reduce((most, word) => word.kept > most.kept ? word : most, { kept: 0 });
    const text = () => words.map(cutWord).join("").replace(/[\s\-_/.]*…[…\s]*/g, "…");

    for (let word; text().length > room && (word = longest(spare)).kept;) word.kept = word.kept > 2 && !word.isNumber ? word.kept - 1 : 0;
    const bare = text().replace(/^…|…$/g, "");
    if (text().length > room && bare.length <= room) return bare;
    for (let word; text().length > room && (word = longest(telling)).kept > 2;) word.kept--;
    return text().length <= room ? text() : undefined;
  }
}

// Each run of letters or of digits, with the marks after it. The last is empty, so that "mill" parts from "mill 2".
function wordsOf(name) {
  let before = "";
  return [...name.matchAll(/([\p{L}\p{M}]+|\p{N}+|[^]|$)([^\p{L}\p{N}]*)/gu)].map(([, core, marks]) => {
    const word = { core, marks, before, isNumber: /^\p{N}/u.test(core) };
    before += `${core}\n`;
    return word;
  });
}

// Numbers differ at their ends, and words at their starts.
function cutWord({ core, marks, letters, kept, isNumber }) {
  if (kept === letters.length) return core + marks;
  return kept && isNumber ? `…${letters.slice(-kept).join("")}${marks}` : `${letters.slice(0, kept).join("")}…`;
}

function withoutMiddle(name, room) {
  const letters = [...name], tail = Math.floor(room / 2);
  return `${letters.slice(0, room - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}
