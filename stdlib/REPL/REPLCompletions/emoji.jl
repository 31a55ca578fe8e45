# The common emoji by the names that Julia's REPL completes, such as `\:pizza:`.

# Names and emoji, in turn.
const NAMED = """
    smile 😄 smiley 😃 grinning 😀 grin 😁 joy 😂 laughing 😆 wink 😉 blush 😊 innocent 😇 heart_eyes 😍
    sunglasses 😎 smirk 😏 neutral_face 😐 confused 😕 cry 😢 sob 😭 angry 😠 rage 😡 scream 😱 sleeping 😴
    thinking_face 🤔 upside_down_face 🙃 skull 💀 ghost 👻 alien 👽 robot_face 🤖 hankey 💩 smiley_cat 😺
    smile_cat 😸 +1 👍 -1 👎 clap 👏 wave 👋 ok_hand 👌 muscle 💪 pray 🙏 eyes 👀 heart ❤ broken_heart 💔
    blue_heart 💙 green_heart 💚 yellow_heart 💛 purple_heart 💜 100 💯 boom 💥 zzz 💤 dog 🐶 cat 🐱 mouse 🐭
    rabbit 🐰 bear 🐻 panda_face 🐼 koala 🐨 tiger 🐯 cow 🐮 pig 🐷 frog 🐸 monkey 🐒 chicken 🐔 penguin 🐧 bird 🐦
    wolf 🐺 horse 🐴 bee 🐝 bug 🐛 snail 🐌 ant 🐜 turtle 🐢 snake 🐍 octopus 🐙 fish 🐟 dolphin 🐬 whale 🐳
    elephant 🐘 sheep 🐑 goat 🐐 dragon 🐉 crab 🦀 cactus 🌵 christmas_tree 🎄 evergreen_tree 🌲
    deciduous_tree 🌳 seedling 🌱 four_leaf_clover 🍀 rose 🌹 sunflower 🌻 mushroom 🍄 apple 🍎 green_apple 🍏
    pear 🍐 lemon 🍋 banana 🍌 watermelon 🍉 grapes 🍇 strawberry 🍓 cherries 🍒 peach 🍑 pineapple 🍍 tomato 🍅
    corn 🌽 bread 🍞 hamburger 🍔 fries 🍟 pizza 🍕 sushi 🍣 cake 🍰 cookie 🍪 doughnut 🍩 coffee ☕ tea 🍵 beer 🍺
    beers 🍻 sunny ☀ cloud ☁ umbrella ☔ zap ⚡ snowflake ❄ snowman ⛄ fire 🔥 droplet 💧 ocean 🌊 rainbow 🌈
    star ⭐ star2 🌟 sparkles ✨ crescent_moon 🌙 new_moon 🌑 full_moon 🌕 earth_africa 🌍 earth_americas 🌎
    earth_asia 🌏 rocket 🚀 car 🚗 bus 🚌 bike 🚲 airplane ✈ ship 🚢 house 🏠 tada 🎉 balloon 🎈 gift 🎁 santa 🎅
    trophy 🏆 soccer ⚽ game_die 🎲 dart 🎯 bell 🔔 bulb 💡 book 📖 books 📚 memo 📝 computer 💻 key 🔑 lock 🔒
    hammer 🔨 wrench 🔧 bomb 💣 gem 💎 moneybag 💰 package 📦 mag 🔍 hourglass ⌛ watch ⌚ alarm_clock ⏰
    warning ⚠ x ❌ o ⭕ question ❓ exclamation ❗ white_check_mark ✅ heavy_check_mark ✔ red_circle 🔴
    large_blue_circle 🔵 black_circle ⚫ white_circle ⚪ black_large_square ⬛ white_large_square ⬜ spades ♠
    hearts ♥ diamonds ♦ clubs ♣ clock1 🕐 clock130 🕜 clock2 🕑 clock230 🕝 clock3 🕒 clock330 🕞 clock4 🕓
    clock430 🕟 clock5 🕔 clock530 🕠 clock6 🕕 clock630 🕡 clock7 🕖 clock730 🕢 clock8 🕗 clock830 🕣 clock9 🕘
    clock930 🕤 clock10 🕙 clock1030 🕥 clock11 🕚 clock1130 🕦 clock12 🕛 clock1230 🕧
    """

const emoji_symbols =
    PartialTable("emoji", Dict("\\:$name:" => emoji for (name, emoji) in Iterators.partition(split(NAMED), 2)))
