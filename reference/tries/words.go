package tries

import "strings"

// families are English words that share prefixes; within each, several words
// are prefixes of others. Variants are drawn from them, so they must not change.
var families = [][]string{
	strings.Fields("an and ant antler angle angel anger ankle any anyone ape apex apple apply arc arch archer are area arena arm army art artist ash ashore ask"),
	strings.Fields("ban band bandit bank banker bar bark barn barrel base basin bat bath batch be bead beam bean bear beard bed bee beef beetle bell belly belt"),
	strings.Fields("cab cabin cable can candy candle cap cape captor car card care career cargo carpet cart cat catch cattle cod code coil coin cold colt cot cotton"),
	strings.Fields("den dense dent dental deer deep desk die diet dig digit din dine dinner dirt do dock doctor dog doll dollar dome don donkey door dose dot"),
	strings.Fields("fan fancy fang far fare farm farmer fast fat fate father fig fight fin final find finger fir fire firm fish fist for force fork form format fort"),
	strings.Fields("ham hammer hand handle hard hare harm harp hat hatch he head heal health heap hear heart heat help hem hen her herb herd here hermit hero"),
	strings.Fields("mad made man mane mango manor many map maple mar march mark market mask mat match matter me meal mean meat meet melt men mend mental menu"),
	strings.Fields("pal palace pale palm pan panda panel par park parrot part party past paste pat patch path pea peace peach pear pearl pen pencil penny pet petal"),
	strings.Fields("sea seal seam search season seat see seed seek sell send set settle she shed sheep sheet shelf shell ship shoe shop shore short shot show shower"),
	strings.Fields("tan tank tango tap tape tar target tea teach team tear ten tend tennis tent the theme then there to toe ton tone tongue too tool tooth top topic"),
	strings.Fields("wag wage wagon wall wallet war ward warm warmth was wash wasp we weak wear weary web wed wedge wee weed week win wind window wine wing winter"),
}
