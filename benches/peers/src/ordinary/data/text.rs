//! Text that is not ASCII. All of it is in NFC.

use harness::Random;

use crate::ordinary::model::{Author, Post};

/// For each language, given names and family names.
const NAMES: &[(&str, &str)] = &[
    ("José María Inés Andrés Lucía", "García Muñoz Fernández Ortiz Peña"),
    ("Zoë Jürgen Björn Søren Åsa", "Müller Weiß Lindström Kjær Berg"),
    ("Élodie François Chloé Noël Anaïs", "Lefèvre Côté Dubois Bézier Martin"),
    ("Łukasz Małgorzata Jiří Çağla Gökhan", "Wiśniewski Dvořák Yılmaz Şahin Żak"),
    ("Nguyễn Trần Phạm Đặng", "Hương Dũng Thảo Tuấn Ngọc"),
    ("Анна Дмитрий Ольга Сергей Юлія", "Иванова Кузнецов Шевченко Попов"),
    ("Ελένη Γιώργος Νίκος", "Παπαδάκης Οικονόμου Βλάχος"),
    ("محمد فاطمة يوسف ليلى", "حداد الخطيب منصور"),
    ("प्रिया अर्जुन सुनीता", "शर्मा पटेल गुप्ता"),
    ("สมชาย มาลี ณัฐพล", "ศรีสุข ทองดี"),
    ("王 李 张 陈 欧阳", "伟 秀英 静 建国"),
    ("佐藤 鈴木 高橋 渡辺", "さくら 大輔 ゆうき 美咲"),
    ("김 이 박 최", "민준 서연 지우"),
];
const EMOJI: &[&str] = &["😀", "🎉", "👍🏽", "❤️", "🌸", "🚀", "🇧🇷", "👩‍💻", "✨", "🙏", "😂", "🍣"];
const REACTIONS: &[&str] = &["", "", "thanks ", "ok ", "well done ", "see you soon "];

const OPENINGS: &str =
    "今日は 昨日の夜、 さっき 久しぶりに 週末は 朝から やっと 仕事帰りに 来月こそ なんとなく";
const CLAUSES: &str = "駅前のカフェでコーヒーを飲んだ 新しいゲームをダウンロードしました 友達と映画を見に行く予定です \
    電車が遅れていて会議に間に合わない 猫がキーボードの上で寝ている 桜がとてもきれいだった ラーメンを食べすぎてしまった \
    ライブのチケットが当たった 雨が降ってきたので洗濯物を取り込んだ 「ありがとう」と言われてうれしかった \
    iPhoneの充電が残り3%しかない 京都へ2泊3日の旅行に行きたい レポートの締め切りをすっかり忘れていた";
const ENDINGS: &[&str] = &["。", "。", "。", "！", "！！", "…", "（笑）", "ｗｗ", "〜♪", "\n"];
const INTERESTS: &str = "音楽が好きです 東京在住 大学2年生 アニメと漫画 写真を撮っています 無言フォロー失礼します \
    エンジニア 料理と散歩が趣味 よろしくお願いします";
const HASHTAGS: &str = "拡散希望 今日のごはん 写真好きな人と繋がりたい ねこ 天気 nowplaying";
const APPS: &[&str] = &["Web", "Mobile for iPhone", "Mobile for Android", "つぶやき帳", "自動投稿ボット"];

/// Names in thirteen groups of languages, and a fifth that are short messages with emoji.
pub fn names(count: usize) -> Vec<String> {
    let mut random = Random(10);
    let name = |_| {
        if random.percent(20) {
            return random.pick(REACTIONS).to_owned() + &random.several(EMOJI, 1, 3).concat();
        }
        let (first, second) = random.pick(NAMES);
        format!("{} {}", random.pick(&words(first)), random.pick(&words(second)))
    };
    (0..count).map(name).collect()
}

pub fn posts(count: usize) -> Vec<Post<String>> {
    let mut random = Random(11);
    let post = |index| Post {
        id: 1_750_000_000_000_000_000 + random.below(1 << 50),
        created_at: format!("2024-03-09T{:02}:{:02}:{:02}Z", index / 60 % 24, index % 60, random.below(60)),
        text: message(&mut random),
        author: author(&mut random),
        hashtags: random.several(&words(HASHTAGS), 0, 2).into_iter().map(String::from).collect(),
        in_reply_to: random.percent(25).then(|| 1_740_000_000_000_000_000 + random.below(1 << 50)),
        reposts: random.of_any_width(12) as u32,
        likes: random.of_any_width(17) as u32,
        language: "ja".into(),
    };
    (0..count).map(post).collect()
}

/// The posts as a server sends them: in paragraphs, with links for hashtags and for the posting app.
pub fn posts_with_markup(count: usize) -> Vec<Post<String>> {
    let link = |path: &str, label: &str| {
        format!(r#"<a href="https://example.com/{path}" rel="nofollow">{label}</a>"#)
    };
    let mut random = Random(12);
    let mut posts = posts(count);
    for post in &mut posts {
        let tags: String =
            post.hashtags.iter().map(|tag| link(&format!("tags/{tag}"), &format!("#{tag}"))).collect();
        let app = link(&format!("apps/{}", random.below(1000)), random.pick(APPS));
        post.text = format!("<p>{}</p><p>{tags}</p><p>{app}</p>", post.text.replace('\n', "<br>"));
        if random.percent(50) {
            let author = &mut post.author;
            author.biography += &link(&format!("users/{}", author.handle), &author.name);
        }
    }
    posts
}

fn message(random: &mut Random) -> String {
    let mut text = if random.percent(30) { format!("@{} ", handle(random)) } else { String::new() };
    for _ in 0..=random.below(4) {
        text.extend([random.pick(&words(OPENINGS)), random.pick(&words(CLAUSES))]);
        text += if random.percent(15) { random.pick(EMOJI) } else { random.pick(ENDINGS) };
    }
    if random.percent(20) {
        text += &format!(" https://example.com/{:x}", random.below(1 << 40));
    }
    text
}

fn author(random: &mut Random) -> Author<String> {
    Author {
        id: random.below(1 << 34),
        name: random.several(&words("さくら ゆうき 大輔 みー タカシ 鈴木 ぽん ☆ @低浮上"), 1, 2).concat(),
        handle: handle(random),
        biography: random.several(&words(INTERESTS), 0, 5).join("／"),
        followers: random.of_any_width(18) as u32,
        verified: random.percent(5),
    }
}

fn handle(random: &mut Random) -> String {
    format!("{}_{}", random.pick(&["yuki", "neko", "taka", "sakura", "mochi"]), random.of_any_width(14))
}

fn words(list: &'static str) -> Vec<&'static str> {
    list.split(' ').collect()
}
