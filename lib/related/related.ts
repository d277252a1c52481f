// Related chats are the nearest by the cosine of their subject words, each weighed by how rare it is (TF-IDF).

const MOST_RELATED = 5;
/** How alike two chats must be, by how many words they share. One or two in common are mostly chance. */
const LEAST_SIMILARITY = [Infinity, 0.3, 0.2, 0.14, 0.11];
/** A word in more chats than this says little, and comparing them all would be slow. */
const MOST_CHATS_PER_WORD = 150;

/** The chats that have a word, and its weight in each. */
interface Postings {
  chats: number[];
  weights: number[];
}

/** A chat's words as their postings, and their weights, which make a vector of length 1. */
interface Vector {
  words: Postings[];
  weights: number[];
}

/** A word counts for less the later it stands among a chat's subject words. */
const prominence = (place: number): number => 1 / Math.sqrt(1 + place / 2);

function postingsOf(subjects: string[]): Postings[][] {
  const byWord = new Map<string, Postings>();
  return subjects.map((words, chat) =>
    (words ? words.split(" ") : []).map((word) => {
      let postings = byWord.get(word);
      if (postings) postings.chats.push(chat);
      else byWord.set(word, postings = { chats: [chat], weights: [] });
      return postings;
    })
  );
}

function vectorOf(words: Postings[], chatCount: number): Vector {
  // The constants keep a small archive's rarest words from weighing nothing.
  const raw = words.map(({ chats }, at) => prominence(at) * Math.log((chatCount + 10) / (chats.length + 1)));
  const length = Math.sqrt(raw.reduce((sum, weight) => sum + weight * weight, 0));

  const vector: Vector = { words: [], weights: [] };
  words.forEach((postings, at) => {
    if (postings.chats.length === 1 || postings.chats.length > MOST_CHATS_PER_WORD) return;
    postings.weights.push(raw[at]! / length);
    vector.words.push(postings);
    vector.weights.push(raw[at]! / length);
  });
  return vector;
}

/** For each chat, given by its `subjectWords`, the positions of up to five that are close, the closest first. */
export function relatedChats(subjects: string[]): number[][] {
  const similarity = new Float64Array(subjects.length);
  const sharedWords = new Uint8Array(subjects.length);

  const vectors = postingsOf(subjects).map((words) => vectorOf(words, subjects.length));

  return vectors.map((vector, own) => {
    const met: number[] = [];
    for (let word = 0; word < vector.words.length; word++) {
      const { chats, weights } = vector.words[word]!;
      const weight = vector.weights[word]!;
      for (let at = 0; at < chats.length; at++) {
        const chat = chats[at]!;
        if (sharedWords[chat]!++ === 0) met.push(chat);
        similarity[chat]! += weight * weights[at]!;
      }
    }

    const closest = met
      .filter((chat) =>
        chat !== own &&
        similarity[chat]! >= (LEAST_SIMILARITY[sharedWords[chat]!] ?? LEAST_SIMILARITY.at(-1)!)
      )
      .sort((a, b) => similarity[b]! - similarity[a]! || a - b);
    for (const chat of met) similarity[chat] = sharedWords[chat] = 0;
    return closest.slice(0, MOST_RELATED);
  });
}
