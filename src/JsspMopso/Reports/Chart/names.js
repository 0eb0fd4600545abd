// Names cut to fit, so that what tells them apart stays: "lathe operator 3" becomes "lathe ope…3", and WO-2001 becomes 2001.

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
    const telling = words.filter(word => this.forks.has(word.before)), last = words.indexOf(telling.at(-1));
    const text = () => words.slice(words.findIndex(word => word.kept), words.findLastIndex(word => word.kept) + 1)
      .map(cutWord).join("").replace(/[\s\-_/.]*…[…\s]*/g, "…").replace(/[\s\-_/.,]+$/, "");
    const isTooLong = () => text().replace("…", "……").length > room;

    // Words that tell nothing go first: those that trail from the end, and then the longest.
    const within = words.slice(0, last + 1).filter(word => !telling.includes(word)).sort((a, b) => b.kept - a.kept);
    for (const word of [...words.slice(last + 1).reverse(), ...within]) {
      while (word.kept && isTooLong()) word.kept = word.kept > 3 && !word.isNumber ? word.kept - 1 : 0;
    }
    while (isTooLong()) {
      const longest = telling.reduce((most, word) => word.kept > most.kept ? word : most);
      if (longest.kept <= 3) return undefined;
      longest.kept--;
    }
    return text() || undefined;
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
