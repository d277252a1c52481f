// Related chats are the nearest by the cosine of their subject words, each weighed by how rare it is (TF-IDF).

const MOST_RELATED = 5;
/** How alike two chats must be, by how many words they share. One or two in common are mostly chance. */
const LEAST_SIMILARITY = [Infinity, 0.3, 0.2, 0.14, 0.11];
/** A word in more chats than this says little, and comparing them all would be slow. */
const MOST_CHATS_PER_WORD = 300;

/** The chats that have a word, and its weight in each. */
interface Postings {
  chats: number[];
  weights: number[];
}

/** A word counts for less the later it stands among a chat's subject words. */
const prominence = (place: number): number => 1 / Math.sqrt(1 + place / 2);

/** Each chat's words as their postings, with the weights of a vector of length 1. */
function vectorsOf(subjects: string[]): { postings: Postings; weight: number }[][] {
  const byWord = new Map<string, Postings>();
  const lists = subjects.map((words, chat) =>
    (words ? words.split(" ") : []).map((word) => {
      const postings = byWord.getOrInsertComputed(word, () => ({ chats: [], weights: [] }));
      postings.chats.push(chat);
      return postings;
    })
  );

  return lists.map((list) => {
    // The constants keep a small archive's rarest words from weighing nothing.
    const raw = list.map(({ chats }, at) =>
      prominence(at) * Math.log((subjects.length + 10) / (chats.length + 1))
    );
    const length = Math.hypot(...raw);
    return list.map((postings, at) => {
      postings.weights.push(raw[at]! / length);
      return { postings, weight: raw[at]! / length };
    });
  });
}

/** For each chat, given by its `subjectWords`, the positions of up to five that are close, the closest first. */
export function relatedChats(subjects: string[]): number[][] {
  const similarity = new Float64Array(subjects.length);
  const sharedWords = new Uint8Array(subjects.length);

  return vectorsOf(subjects).map((vector, own) => {
    const met: number[] = [];
    for (const { postings: { chats, weights }, weight } of vector) {
      if (chats.length > MOST_CHATS_PER_WORD) continue;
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
